using BinSketch.Sqlite.Connections;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace BinSketch.Sqlite.Schema;

/// <summary>Runs EF Core on a <see cref="Connection"/>.</summary>
internal static class ConnectionExtensions
{
    /// <summary>Runs the work inside the open transaction, if there is one. A SQLite error rolls that back.</summary>
    public static T WithContext<T>(this Connection connection, Func<StoreContext, T> work)
    {
        try
        {
            using var context = new StoreContext(connection.DbConnection);
            return work(context);
        }
        catch (Exception error) when (SqliteCause(error) is { } cause)
        {
            connection.Rollback();
            throw StoreErrors.Translate(cause, connection.Path);
        }
    }

    private static SqliteException? SqliteCause(Exception error) =>
        (error is DbUpdateException ? error.InnerException : error) as SqliteException;

    /// <summary>Every row of <c>collections</c>, the dropped ones too.</summary>
    public static List<CollectionEntity> ReadCollections(this Connection connection)
    {
        try
        {
            return connection.WithContext(context =>
                context.Collections.AsNoTracking().OrderBy(row => row.Key).ToList()
            );
        }
        catch (InvalidOperationException error)
        {
            throw StoreErrors.Damaged("a collection's settings cannot be read", error);
        }
    }
}

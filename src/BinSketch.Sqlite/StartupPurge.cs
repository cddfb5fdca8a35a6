using BinSketch.Sqlite.Connections;
using BinSketch.Store;

namespace BinSketch.Sqlite;

/// <summary>
/// Deletes the retired rows and dropped collections that an earlier run left. It writes nothing if there are none.
/// </summary>
internal static class StartupPurge
{
    /// <summary>Bounds the write-ahead log, and so the free disk space that the purge needs.</summary>
    public const int RowsPerTransaction = 2000;

    public static void Purge(IDocumentStore store, Connection connection)
    {
        try
        {
            while (ReadKeys(connection, Sql.DroppedCollections, 1) is [var collection])
            {
                using var writer = store.BeginWrite();
                writer.PurgeCollection(collection, RowsPerTransaction);
                writer.Commit();
            }

            while (ReadKeys(connection, Sql.RetiredRows, RowsPerTransaction) is { Count: > 0 } sequences)
            {
                using var writer = store.BeginWrite();
                sequences.ForEach(writer.Purge);
                writer.Commit();
            }
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Unavailable)
        {
            // These rows are never loaded, so they cost only space until the next start tries again.
        }
    }

    private static List<long> ReadKeys(Connection connection, Sql sql, int limit)
    {
        using var statement = connection.Start(sql, limit);
        var keys = new List<long>();
        while (statement.Step())
        {
            keys.Add(statement.GetInt64(0));
        }

        return keys;
    }
}

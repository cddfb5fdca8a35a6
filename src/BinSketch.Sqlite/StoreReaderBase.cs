using System.Text;
using BinSketch.Sqlite.Connections;
using BinSketch.Store;

namespace BinSketch.Sqlite;

/// <summary>The look-ups that readers and the writer share. No statement stays open between calls.</summary>
internal abstract class StoreReaderBase : IStoreReader
{
    public DocumentRow? Find(long collection, string id)
    {
        using var statement = GetConnection().Start(Sql.Find);
        statement.Bind(1, collection);
        statement.Bind(2, id);
        return statement.Step() ? ReadRow(statement, id) : null;
    }

    public IReadOnlyList<DocumentRow> List(long collection, string? after, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        using var statement = GetConnection().Start(Sql.List);
        statement.Bind(1, collection);
        statement.Bind(2, after ?? "");
        statement.Bind(3, limit);
        var rows = new List<DocumentRow>();
        while (statement.Step())
        {
            rows.Add(ReadRow(statement, Encoding.UTF8.GetString(statement.GetBytes(2))));
        }

        return rows;
    }

    public ReadOnlySpan<ulong> ReadFeatures(long sequence)
    {
        var connection = GetConnection();
        using var statement = connection.Start(Sql.Features);
        Seek(statement, sequence, "features");
        return connection.Hashes.Decode(statement.GetBytes(0));
    }

    public long ReadArrival(long sequence)
    {
        using var statement = GetConnection().Start(Sql.Arrival);
        Seek(statement, sequence, "arrival");
        return statement.GetInt64(0);
    }

    public byte[] ReadSketch(long sequence)
    {
        using var statement = GetConnection().Start(Sql.Sketch);
        Seek(statement, sequence, "sketch");
        return statement.GetBytes(0).ToArray();
    }

    public byte[]? ReadMetadata(long sequence)
    {
        using var statement = GetConnection().Start(Sql.Metadata);
        Seek(statement, sequence, "metadata");
        return statement.CopyBytesOrNull(0);
    }

    public abstract void Dispose();

    /// <summary>Returns the connection to use for one call, with a transaction open on it.</summary>
    protected abstract Connection GetConnection();

    /// <summary>
    /// Starts a new read transaction, which sees the latest commit. Returns false if this one already sees every row.
    /// </summary>
    protected abstract bool TryRenewTransaction();

    private static DocumentRow ReadRow(Statement statement, string id) =>
        new(
            statement.GetInt64(0),
            statement.GetInt64(1),
            id,
            statement.GetInt32(3),
            statement.GetBytes(4).ToArray(),
            statement.CopyBytesOrNull(5)
        );

    private void Seek(Statement statement, long sequence, string part)
    {
        statement.Bind(1, sequence);

        if (statement.Step())
        {
            return;
        }

        // The row may have been committed after this transaction began, so look once more in a new one.
        // Stepping a finished statement runs it again.
        if (TryRenewTransaction() && statement.Step())
        {
            return;
        }

        throw new InvalidOperationException($"The store has no {part} for row {sequence}: purged, or never stored.");
    }
}

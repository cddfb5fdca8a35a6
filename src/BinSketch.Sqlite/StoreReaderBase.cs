using System.Text;
using BinSketch.Model;
using BinSketch.Sqlite.Connections;
using BinSketch.Store;

namespace BinSketch.Sqlite;

/// <summary>The look-ups that readers and the writer share. No statement stays open between calls.</summary>
internal abstract class StoreReaderBase : IStoreReader
{
    public DocumentRow? Find(long collection, string id)
    {
        var connection = GetConnection();
        using var statement = connection.Start(Sql.Find, collection);
        statement.Bind(2, id);
        return statement.Step() ? ReadRow(connection, statement) : null;
    }

    public IReadOnlyList<DocumentRow> List(long collection, string? after, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        var connection = GetConnection();
        using var statement = connection.Start(Sql.List, collection);
        statement.Bind(2, after ?? "");
        statement.Bind(3, limit);
        var rows = new List<DocumentRow>();
        while (statement.Step())
        {
            rows.Add(ReadRow(connection, statement));
        }

        return rows;
    }

    public ReadOnlySpan<ulong> ReadFeatures(long sequence)
    {
        var connection = GetConnection();
        using var statement = connection.Start(Sql.Features);
        if (!TrySeek(statement, sequence))
        {
            using var row = connection.Start(Sql.OtherParts, sequence);
            RowChecks.Require(!row.Step() || row.GetInt64(5) == 0, sequence);
            throw Missing(sequence, "features");
        }

        var features = connection.Hashes.Decode(statement.GetBytes(0));
        RowChecks.Features(connection, sequence, features, statement.GetInt64OrNull(1));
        return features;
    }

    public long ReadArrival(long sequence)
    {
        using var statement = GetConnection().Start(Sql.Document);
        Seek(statement, sequence, "arrival");
        RowChecks.Document(statement);
        return statement.GetInt64(1);
    }

    public byte[] ReadSketch(long sequence)
    {
        using var statement = GetConnection().Start(Sql.Document);
        Seek(statement, sequence, "sketch");
        RowChecks.Document(statement);
        return statement.GetBytes(4).ToArray();
    }

    public byte[]? ReadMetadata(long sequence)
    {
        var connection = GetConnection();
        using var statement = connection.Start(Sql.Metadata);
        Seek(statement, sequence, "metadata");
        var metadata = statement.CopyBytesOrNull(0);
        RowChecks.Metadata(connection, sequence, metadata, statement.GetInt64OrNull(1));
        return metadata;
    }

    public KeptContent? ReadContent(long sequence)
    {
        using var statement = GetConnection().Start(Sql.KeptContent);
        RowChecks.Require(TrySeek(statement, sequence), sequence);
        var packed = statement.GetBytes(0);
        RowChecks.Require(statement.GetInt64(1) == Checksums.OfContent(sequence, packed), sequence);
        return new KeptContent(packed.ToArray());
    }

    public abstract void Dispose();

    /// <summary>Returns the connection to use for one call, with a transaction open on it.</summary>
    public abstract Connection GetConnection();

    /// <summary>
    /// Starts a new read transaction, which sees the latest commit. Returns false if this one already sees every row.
    /// </summary>
    protected virtual bool TryRenewTransaction() => false;

    private static DocumentRow ReadRow(Connection connection, Statement row)
    {
        var metadata = row.CopyBytesOrNull(8);
        RowChecks.Document(row);
        RowChecks.Metadata(connection, row.GetInt64(0), metadata, row.GetInt64OrNull(9));
        return new(
            row.GetInt64(0),
            row.GetInt64(1),
            Encoding.UTF8.GetString(row.GetBytes(2)),
            row.GetInt32(3),
            row.GetBytes(4).ToArray(),
            metadata
        );
    }

    private static InvalidOperationException Missing(long sequence, string part) =>
        new($"The store has no {part} for row {sequence}: purged, or never stored.");

    private void Seek(Statement statement, long sequence, string part)
    {
        if (!TrySeek(statement, sequence))
        {
            throw Missing(sequence, part);
        }
    }

    private bool TrySeek(Statement statement, long sequence)
    {
        statement.Bind(1, sequence);

        // The row may have been committed after this transaction began, so look once more in a new one.
        // Stepping a finished statement runs it again.
        return statement.Step() || (TryRenewTransaction() && statement.Step());
    }
}

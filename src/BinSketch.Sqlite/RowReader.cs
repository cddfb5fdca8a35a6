using System.Text;
using BinSketch.Sqlite.Connections;
using BinSketch.Store;

namespace BinSketch.Sqlite;

/// <summary>The look-ups that readers and the writer share. No statement stays open between calls.</summary>
internal abstract class RowReader : IStoreReader
{
    public DocumentRow? Find(long collection, string id)
    {
        using var statement = Enter().Start(Sql.Find);
        statement.Bind(1, collection);
        statement.Bind(2, id);
        return statement.Step() ? ReadRow(statement, id) : null;
    }

    public IReadOnlyList<DocumentRow> List(long collection, string? after, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        using var statement = Enter().Start(Sql.List);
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
        var connection = Enter();
        using var statement = connection.Start(Sql.Features);
        Seek(statement, sequence, "features");
        return connection.Hashes.Decode(statement.GetBytes(0));
    }

    public long ReadArrival(long sequence)
    {
        using var statement = Enter().Start(Sql.Arrival);
        Seek(statement, sequence, "arrival");
        return statement.GetInt64(0);
    }

    public byte[] ReadSketch(long sequence)
    {
        using var statement = Enter().Start(Sql.Sketch);
        Seek(statement, sequence, "sketch");
        return statement.GetBytes(0).ToArray();
    }

    public byte[]? ReadMetadata(long sequence)
    {
        using var statement = Enter().Start(Sql.Metadata);
        Seek(statement, sequence, "metadata");
        return statement.CopyBytesOrNull(0);
    }

    public abstract void Dispose();

    /// <summary>The connection for one call, inside a transaction.</summary>
    protected abstract Connection Enter();

    /// <summary>Moves on to the latest commit; false if there can be none to move to.</summary>
    protected abstract bool CatchUp();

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

        // The caller may have learnt of the row after this transaction began. A finished statement restarts when
        // stepped.
        if (!statement.Step() && !(CatchUp() && statement.Step()))
        {
            throw new InvalidOperationException(
                $"The store has no {part} for row {sequence}: purged, or never stored."
            );
        }
    }
}

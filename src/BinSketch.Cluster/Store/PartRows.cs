using System.Data;
using BinSketch.Hosting;
using BinSketch.Store;

namespace BinSketch.Cluster.Store;

/// <summary>Reads some rows as they were in a snapshot that another session has exported and keeps open.</summary>
internal sealed class PartRows(Postgres postgres, string snapshot, long[] sequences) : IExport
{
    private const int RowsPerTrip = 1000;

    public long Count => sequences.Length;

    /// <summary>In the order of the sequence numbers as they were given.</summary>
    public IEnumerable<SketchedDocument> Read()
    {
        const string Sql = """
            SELECT id, size, sketch, terms, features, metadata FROM unnest($1) WITH ORDINALITY wanted (number, ordinal)
            CROSS JOIN LATERAL (SELECT id, size, sketch, terms FROM documents WHERE sequence = number LIMIT 1) d
            LEFT JOIN LATERAL (SELECT features, metadata FROM contents WHERE sequence = number LIMIT 1) c ON true
            ORDER BY ordinal
            """;
        using var connection = postgres.Open();
        using var transaction = Postgres.Guard(() => connection.BeginTransaction(IsolationLevel.RepeatableRead));

        // This statement takes no parameters.
        using var adopt = connection.Command(
            $"SET TRANSACTION SNAPSHOT '{snapshot.Replace("'", "''", StringComparison.Ordinal)}'"
        );
        Postgres.Guard(adopt.ExecuteNonQuery);
        foreach (var some in sequences.Chunk(RowsPerTrip))
        {
            using var command = connection.Command(Sql, some).WithoutTimeout();
            using var rows = Postgres.Guard(() => command.ExecuteReader());
            foreach (var _ in some)
            {
                yield return Postgres.Guard(() => rows.Read() ? RowStream.ReadRow(rows) : throw DocumentRows.Purged());
            }
        }
    }

    public void Dispose() { }
}

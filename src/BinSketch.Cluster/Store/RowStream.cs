using System.Data;
using System.Text;
using BinSketch.Hosting;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>One moment of a collection, straight from PostgreSQL, in memory that does not grow with it.</summary>
internal sealed class RowStream : IExport
{
    private const string Current = "FROM documents WHERE collection = $1 AND retired IS NULL";

    private readonly NpgsqlConnection _connection;
    private readonly long _collection;
    private readonly CancellationToken _cancellation;

    public RowStream(Postgres postgres, CollectionVersion head, CancellationToken cancellation)
    {
        _connection = postgres.Open();
        _collection = head.Key;
        _cancellation = cancellation;
        try
        {
            Postgres.Guard(() => _connection.BeginTransaction(IsolationLevel.RepeatableRead));
            using var totals = Run(
                $"SELECT count(*), coalesce(sum(length(id) + length(sketch) + length(terms)), 0) {Current}",
                _collection
            );
            (Count, IndexBytes) = Postgres.Guard(() =>
                totals.Read() ? (totals.GetInt64(0), totals.GetInt64(1)) : default
            );
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public long Count { get; }

    /// <summary>The bytes of all ids, sketches and filter terms.</summary>
    public long IndexBytes { get; }

    public IEnumerable<SketchedDocument> Read()
    {
        // A cursor can be left half read at no cost.
        Run(
                $"""
                DECLARE export NO SCROLL CURSOR FOR SELECT id, size, sketch, terms, features, metadata
                FROM (SELECT sequence, arrival, id, size, sketch, terms {Current} ORDER BY arrival) d
                LEFT JOIN LATERAL (SELECT features, metadata FROM contents WHERE sequence = d.sequence LIMIT 1) c ON true ORDER BY arrival
                """,
                _collection
            )
            .Dispose();
        for (var any = true; any; )
        {
            using var rows = Run("FETCH 1000 FROM export");
            any = rows.HasRows;
            while (Postgres.Guard(() => rows.Read() ? ReadRow(rows) : null) is { } document)
            {
                yield return document;
            }
        }
    }

    public void Dispose() => _connection.Dispose();

    private static SketchedDocument ReadRow(NpgsqlDataReader row) =>
        new(
            Encoding.UTF8.GetString(row.Bytes(0)),
            row.GetInt32(1),
            row.Bytes(2),
            row.BytesOrNull(4) is { } features ? Hashes.Decode(features).ToArray() : null,
            row.BytesOrNull(5),
            Hashes.Decode(row.Bytes(3)).ToArray()
        );

    private NpgsqlDataReader Run(string sql, params object[] values) =>
        Postgres.Guard(() =>
            _connection.Command(sql, values).Patient().ExecuteReaderAsync(_cancellation).GetAwaiter().GetResult()
        );
}

using System.Data;
using System.Text;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Streams a consistent snapshot of a collection's documents from PostgreSQL, in constant memory.</summary>
internal sealed class RowStream : IExport
{
    private const string FromLiveRows = "FROM documents WHERE collection = $1 AND retired IS NULL";

    private readonly NpgsqlConnection _connection;
    private readonly long _collection;
    private readonly CancellationToken _cancellation;

    public RowStream(Postgres postgres, CollectionVersion collection, CancellationToken cancellation)
    {
        _connection = postgres.Open();
        _collection = collection.Key;
        _cancellation = cancellation;
        try
        {
            Postgres.Guard(() => _connection.BeginTransaction(IsolationLevel.RepeatableRead));
            using var totals = Run(
                $"SELECT count(*), coalesce(sum(length(id) + length(sketch) + length(terms)), 0) {FromLiveRows}",
                _collection
            );
            Postgres.Guard(totals.Read);
            Count = totals.GetInt64(0);
            IndexBytes = totals.GetInt64(1);
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    /// <summary>Whether the documents come with their kept content.</summary>
    public bool ReadsContent { get; init; }

    public long Count { get; }

    /// <summary>The bytes of all ids, sketches and filter terms.</summary>
    public long IndexBytes { get; }

    public IEnumerable<SketchedDocument> Read()
    {
        // Unlike a plain query, a cursor can be abandoned without fetching the rest of its rows.
        const string DeclareCursor = $"""
            DECLARE export NO SCROLL CURSOR FOR
            SELECT id, size, sketch, terms, features, metadata, CASE WHEN $2 THEN content END
            FROM (SELECT sequence, arrival, id, size, sketch, terms {FromLiveRows} ORDER BY arrival) d
            LEFT JOIN LATERAL (SELECT features, metadata, content FROM contents WHERE sequence = d.sequence LIMIT 1) c
            ON true
            ORDER BY arrival
            """;
        Run(DeclareCursor, _collection, ReadsContent).Dispose();
        while (true)
        {
            using var rows = Run("FETCH 1000 FROM export");
            if (!rows.HasRows)
            {
                yield break;
            }

            while (Postgres.Guard(() => rows.Read() ? ReadWithContent(rows) : null) is { } document)
            {
                yield return document;
            }
        }
    }

    public void Dispose() => _connection.Dispose();

    /// <summary>Reads the columns id, size, sketch, terms, features and metadata.</summary>
    public static SketchedDocument ReadRow(NpgsqlDataReader row) =>
        new(
            Encoding.UTF8.GetString(row.Bytes(0)),
            row.GetInt32(1),
            row.Bytes(2),
            row.HashesOrNull(4),
            row.BytesOrNull(5),
            Hashes.Decode(row.Bytes(3)).ToArray()
        );

    private static SketchedDocument ReadWithContent(NpgsqlDataReader row) =>
        ReadRow(row) with
        {
            Content = KeptContent.OfStored(row.BytesOrNull(6)),
        };

    private NpgsqlDataReader Run(string sql, params object[] values) =>
        Postgres.Guard(() =>
            _connection.Command(sql, values).WithoutTimeout().ExecuteReaderAsync(_cancellation).GetAwaiter().GetResult()
        );
}

using System.Text;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Reads of documents that go straight to PostgreSQL, without a shard.</summary>
internal static class DocumentRows
{
    private const string IsLive = "collection = $1 AND retired IS NULL";
    private const string SelectRows = $"""
        SELECT sequence, arrival, id, size, sketch, (SELECT metadata FROM contents c WHERE c.sequence = d.sequence)
        FROM documents d WHERE {IsLive}
        """;

    public static Task<bool> IsEmptyAsync(this NpgsqlConnection connection, CollectionVersion collection) =>
        connection.ScalarAsync<bool>($"SELECT NOT EXISTS (SELECT FROM documents WHERE {IsLive})", collection.Key);

    public static async Task<DocumentRow?> FindAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        string id
    )
    {
        var utf8Id = Encoding.UTF8.GetBytes(id);
        var rows = await connection.Command($"{SelectRows} AND id = $2", collection.Key, utf8Id).ListAsync(ReadRow);
        return rows.SingleOrDefault();
    }

    public static Task<List<DocumentRow>> ListAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        string? after,
        int limit
    ) =>
        connection
            .Command(
                $"{SelectRows} AND id > $2 ORDER BY id LIMIT $3",
                collection.Key,
                Encoding.UTF8.GetBytes(after ?? ""),
                limit
            )
            .ListAsync(ReadRow);

    /// <summary>A document with its features, if they are kept, and the version that stored it.</summary>
    public static async Task<(DocumentRow Row, ulong[]? Features, long Created)?> FindWithFeaturesAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        string id,
        bool readsMetadata
    )
    {
        const string Sql = $"""
            SELECT sequence, arrival, id, size, sketch, CASE WHEN $3 THEN metadata END, features, created
            FROM documents d
            LEFT JOIN LATERAL (SELECT features, metadata FROM contents WHERE sequence = d.sequence LIMIT 1) c ON true
            WHERE {IsLive} AND id = $2
            """;
        var rows = await connection
            .Command(Sql, collection.Key, Encoding.UTF8.GetBytes(id), readsMetadata)
            .ListAsync(row => (ReadRow(row), row.HashesOrNull(6), row.GetInt64(7)));
        return rows is [var only] ? only : null;
    }

    /// <summary>Throws unless every row is there and has metadata.</summary>
    public static async Task<Dictionary<long, byte[]>> ReadMetadataAsync(
        this NpgsqlConnection connection,
        long[] sequences
    )
    {
        var rows = await connection
            .Command("SELECT sequence, metadata FROM contents WHERE sequence = ANY($1)", sequences)
            .ListAsync(row => (row.GetInt64(0), row.Bytes(1)));
        return rows.Count == sequences.Length ? rows.ToDictionary() : throw Purged();
    }

    /// <summary>The error for a search that needs rows which were purged while it ran.</summary>
    public static BinSketchException Purged() =>
        new(
            ErrorKind.Unavailable,
            "The search took so long that documents which were replaced meanwhile are gone. Try again."
        );

    private static DocumentRow ReadRow(NpgsqlDataReader row) =>
        new(
            row.GetInt64(0),
            row.GetInt64(1),
            Encoding.UTF8.GetString(row.Bytes(2)),
            row.GetInt32(3),
            row.Bytes(4),
            row.BytesOrNull(5)
        );
}

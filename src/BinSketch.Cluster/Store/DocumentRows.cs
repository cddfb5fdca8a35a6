using System.Text;
using BinSketch.Model;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Reads of documents that go straight to PostgreSQL, without a shard.</summary>
internal static class DocumentRows
{
    private const string IsLive = "collection = $1 AND retired IS NULL";

    public static Task<bool> IsEmptyAsync(this NpgsqlConnection connection, CollectionVersion collection) =>
        connection.ScalarAsync<bool>($"SELECT NOT EXISTS (SELECT FROM documents WHERE {IsLive})", collection.Key);

    /// <summary>The current rows whose ids come after one, each with those of some parts that it has.</summary>
    public static Task<List<FoundRow>> ListAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        string? after,
        int limit,
        RowParts parts
    ) =>
        connection
            .Command(
                $"{SelectRows(parts)} AND id > $2 ORDER BY id LIMIT $3",
                collection.Key,
                Encoding.UTF8.GetBytes(after ?? ""),
                limit
            )
            .ListAsync(ReadRow);

    /// <summary>The current row of an id, with those of some parts that it has.</summary>
    public static async Task<FoundRow?> FindAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        string id,
        RowParts parts
    )
    {
        var rows = await connection
            .Command($"{SelectRows(parts)} AND id = $2", collection.Key, Encoding.UTF8.GetBytes(id))
            .ListAsync(ReadRow);
        return rows.SingleOrDefault();
    }

    /// <summary>Some parts of rows that all have contents. Throws unless every row is there.</summary>
    public static async Task<Dictionary<long, RowContents>> ReadContentsAsync(
        this NpgsqlConnection connection,
        long[] sequences,
        RowParts parts
    )
    {
        var rows = await connection
            .Command($"SELECT sequence, {ColumnsOf(parts)} FROM contents WHERE sequence = ANY($1)", sequences)
            .ListAsync(row => (row.GetInt64(0), ReadContents(row, first: 1)));
        return rows.Count == sequences.Length ? rows.ToDictionary() : throw Purged();
    }

    /// <summary>The error for a search that needs rows which were purged while it ran.</summary>
    public static BinSketchException Purged() =>
        new(
            ErrorKind.Unavailable,
            "The search took so long that documents which were replaced meanwhile are gone. Try again."
        );

    private static string SelectRows(RowParts parts) =>
        $"""
            SELECT sequence, arrival, id, size, sketch, created, c.* FROM documents d
            LEFT JOIN LATERAL (SELECT {ColumnsOf(parts)} FROM contents WHERE sequence = d.sequence LIMIT 1) c ON true
            WHERE {IsLive}
            """;

    /// <summary>Three columns, with a null in the place of each part that is not wanted.</summary>
    private static string ColumnsOf(RowParts parts)
    {
        return string.Join(
            ", ",
            Column(RowParts.Metadata, "metadata"),
            Column(RowParts.Features, "features"),
            Column(RowParts.Content, "content")
        );

        string Column(RowParts part, string name) => parts.HasFlag(part) ? name : "NULL::bytea";
    }

    private static RowContents ReadContents(NpgsqlDataReader row, int first) =>
        new(row.BytesOrNull(first), row.HashesOrNull(first + 1), KeptContent.OfStored(row.BytesOrNull(first + 2)));

    private static FoundRow ReadRow(NpgsqlDataReader row)
    {
        var contents = ReadContents(row, first: 6);
        var id = Encoding.UTF8.GetString(row.Bytes(2));
        var document = new DocumentRow(
            row.GetInt64(0),
            row.GetInt64(1),
            id,
            row.GetInt32(3),
            row.Bytes(4),
            contents.Metadata
        );
        return new FoundRow(document, contents, Created: row.GetInt64(5));
    }
}

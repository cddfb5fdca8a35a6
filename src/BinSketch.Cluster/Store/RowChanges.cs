using System.Text;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Search;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>
/// Changes to the stored documents of a locked collection: removing many, and patching one's metadata.
/// </summary>
internal static class RowChanges
{
    private const int BatchIds = 2048;

    /// <summary>The ids of the documents that pass a request's filter.</summary>
    public static async Task<List<string>> FindIdsAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        DeleteRequest request,
        CancellationToken cancellation
    )
    {
        const string Sql = """
            SELECT id, terms, CASE WHEN $2 THEN (SELECT metadata FROM contents c WHERE c.sequence = d.sequence) END
            FROM documents d WHERE collection = $1 AND retired IS NULL
            """;
        var filter = RowFilter.Of(request.Filter, request.Conditions, collection.Definition.Seed);
        List<string> ids = [];
        await connection
            .Command(Sql, collection.Key, filter.Conditions is not null)
            .WithoutTimeout()
            .ForEachAsync(Test, cancellation);
        return ids;

        void Test(NpgsqlDataReader row)
        {
            if (Passes(filter, row.Bytes(1), row.BytesOrNull(2)))
            {
                ids.Add(Encoding.UTF8.GetString(row.Bytes(0)));
            }
        }
    }

    /// <summary>Whether a stored row passes a filter. The metadata is needed only if that has conditions.</summary>
    public static bool Passes(RowFilter filter, byte[] storedTerms, byte[]? metadata) =>
        filter.Accepts(Hashes.Decode(storedTerms).ToArray(), metadata);

    /// <summary>Returns how many of the ids were stored.</summary>
    public static async Task<long> RemoveAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        var writer = await RowWriter.BeginAsync(connection, collection);
        var removed = 0L;
        foreach (var batch in ids.Chunk(BatchIds))
        {
            cancellation.ThrowIfCancellationRequested();
            removed += (await writer.RetireAsync(batch)).Count;
        }

        await writer.FinishAsync();
        return removed;
    }

    /// <summary>Stores a new version with the same features. Null if the id is unknown.</summary>
    public static async Task<StoredDocument?> PatchAsync(
        this NpgsqlConnection connection,
        CollectionVersion collection,
        Quotas quotas,
        string id,
        Metadata? patch
    )
    {
        if (await connection.FindAsync(collection, id, RowParts.All) is not var (row, contents, _))
        {
            return null;
        }

        var sketcher = new Sketcher(collection.Definition, quotas);
        var patched = sketcher.Patch(row, contents.Features, contents.Content, patch);
        var writer = await RowWriter.BeginAsync(connection, collection);
        await writer.PutAsync([patched]);
        await writer.FinishAsync();
        return sketcher.Present(row with { Metadata = patched.Metadata }, contents.Content);
    }
}

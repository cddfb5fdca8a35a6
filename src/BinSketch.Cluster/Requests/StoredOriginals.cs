using System.Text;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Asks the shards for the stored documents that those of a write are near-copies of. The write holds its collection's
/// lock, so the version stays current.
/// </summary>
internal sealed class StoredOriginals(Fanout fanout, CollectionVersion version, Admission write, PendingIndex kept)
{
    private const int QueriesPerCall = 256;

    private readonly NearCopyFilter _filter = new(write, kept);

    /// <summary>For each document, its outcome if it is a near-copy, and null if it is to be stored.</summary>
    public async Task<WriteResult?[]> CheckAsync(List<SketchedDocument> documents)
    {
        List<WriteResult?> outcomes = [];
        foreach (var some in documents.Chunk(QueriesPerCall))
        {
            foreach (var (document, findings) in some.Zip(await AskAsync(some, write.SkipCriteria!)))
            {
                outcomes.Add(_filter.Check(document, await NearestAsync(document, findings)));
            }
        }

        return [.. outcomes];
    }

    /// <summary>The shards do not know what the write replaces. If their hits are all such, it asks for more.</summary>
    private async Task<Original?> NearestAsync(SketchedDocument document, ShardFindings findings)
    {
        var criteria = write.SkipCriteria!;
        while (!findings.Hits.Any(Counts) && findings.Hits.Length >= criteria.Capacity)
        {
            criteria = criteria with { K = 8 * criteria.K };
            findings = (await AskAsync([document], criteria))[0];
        }

        return findings.Hits.FirstOrDefault(Counts) is { } best ? new Original(best.Rank, best.Utf8Id) : null;

        bool Counts(ShardHit hit)
        {
            var id = Encoding.UTF8.GetString(hit.Utf8Id);
            return id != document.Id && !kept.Contains(id);
        }
    }

    private async Task<ShardFindings[]> AskAsync(SketchedDocument[] documents, Criteria criteria)
    {
        var queries = Array.ConvertAll(documents, document =>
            ShardQuery.Of(criteria, QuerySet.Of(document)) with
            {
                SkipsEmpty = true,
            }
        );
        return await fanout.SearchAsync(version, queries, criteria.Capacity, write.Cancellation)
            ?? throw new BinSketchException(
                ErrorKind.Unavailable,
                "This node lost its lock on the collection, and nothing was stored. Send the write again."
            );
    }
}

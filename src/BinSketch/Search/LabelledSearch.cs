using BinSketch.Index;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>
/// Finds the best documents that have a value under a metadata key. The index knows only which have metadata, so ever
/// more of those are found and looked up, in batches, until enough have the key. Where that is very rare, all are
/// looked up first. Either way the answer is that of brute force.
/// </summary>
/// <param name="snapshot">The documents.</param>
/// <param name="features">Has the features of the snapshot's rows.</param>
/// <param name="readMetadata">Gives the metadata under each of some sequence numbers, in their order.</param>
/// <param name="cancellation">Ends the search.</param>
internal sealed class LabelledSearch(
    Snapshot snapshot,
    IFeatureReader features,
    MetadataReader readMetadata,
    CancellationToken cancellation
)
{
    private const int Growth = 8;
    private const int BatchRows = 1024;

    /// <summary>Bounds the memory that candidates take.</summary>
    private const int MaxCandidates = 1 << 16;

    public Findings Run(QuerySet query, Criteria criteria, string key)
    {
        var wanted = criteria.Capacity;
        for (var count = wanted; count <= MaxCandidates; count *= Growth)
        {
            var candidates = Search(query, criteria with { K = count }, row => row.HasMetadata);
            List<Hit> hits = [.. Labelled(candidates.Hits, hit => hit.Row, key).Take(wanted)];
            if (hits.Count == wanted || candidates.Hits.Count < count)
            {
                return candidates with { Hits = hits };
            }
        }

        var rows = snapshot.Rows().Where(row => row.HasMetadata && criteria.Filter.Accepts(row));
        var labelled = Labelled(rows, row => row, key).Select(row => row.Sequence).ToHashSet();
        return Search(query, criteria, row => labelled.Contains(row.Sequence));
    }

    private Findings Search(QuerySet query, Criteria criteria, Func<Row, bool> accepts)
    {
        var filter = criteria.Filter with { Predicate = accepts };
        return SearchPlan.Run(snapshot, query, criteria with { Filter = filter }, features, cancellation);
    }

    /// <summary>The items whose rows have a value under the key, in their order.</summary>
    private IEnumerable<T> Labelled<T>(IEnumerable<T> items, Func<T, Row> rowOf, string key) =>
        items
            .Chunk(BatchRows)
            .SelectMany(batch =>
            {
                cancellation.ThrowIfCancellationRequested();
                var metadata = readMetadata(Array.ConvertAll(batch, item => rowOf(item).Sequence));
                return batch.Where((_, index) => new Metadata(metadata[index]).TextOf(key) is not null);
            });
}

using BinSketch.Index;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Cluster.Shards;

/// <summary>Runs a shard's step of a search on the same code as a single node.</summary>
internal static class ShardSearch
{
    public static ShardQuery QueryOf(QuerySet querySet, Criteria criteria) =>
        new()
        {
            Size = querySet.Size,
            Features = querySet.Features,
            Sketch = querySet.StoredSketch,
            Measure = criteria.Measure,
            Mode = criteria.Mode,
            Threshold = criteria.Threshold,
            K = criteria.K,
            Terms = criteria.Filter.Terms,
            Except = criteria.Filter.Except,
        };

    public static ShardFindings Run(
        ShardQuery query,
        Snapshot snapshot,
        IFeatureReader reader,
        CancellationToken cancellation
    )
    {
        var querySet = query.Features is null ? new QuerySet(query.Size, query.Sketch!) : new QuerySet(query.Features);
        var filter = new RowFilter(query.Terms)
        {
            Except = query.Except,
            Predicate = query.SkipsEmpty ? row => row.Size > 0 : null,
        };
        var criteria = new Criteria(query.Measure, query.Mode, query.Threshold, query.K, filter);
        var findings =
            query.Step == Step.Whole ? SearchPlan.Run(snapshot, querySet, criteria, reader, cancellation) : RunStep();
        return new([.. findings.Hits.Select(Pack)], findings.Complete, findings.Verified);

        Findings RunStep()
        {
            CompetitiveCutoff? cutoff = query.CompetitiveCutoff is { } last ? new(last.Rank, last.Utf8Id) : null;
            var steps = new SnapshotSearch(snapshot, querySet, criteria, reader, cancellation, cutoff)
            {
                Limit = query.Limit,
            };
            if (query.Step == Step.Shortlist)
            {
                steps.ShortlistAsync().AsTask().Wait(cancellation);
                return steps.Finish(complete: false);
            }

            return steps.Finish(steps.ProveAsync(mayGiveUp: query.Step == Step.TryToProve).AsTask().Result);
        }

        ShardHit Pack(Hit hit)
        {
            var result = Answers.ResultOf(hit, criteria, metadata: null);
            return new(
                hit.Rank,
                hit.Row.Utf8Id.ToArray(),
                hit.Row.Sequence,
                hit.Row.HasMetadata,
                result.Low,
                result.High,
                result.Saturated
            );
        }
    }
}

using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>
/// Runs a search on one snapshot, which is a single node's collection or a cluster's shard. It chooses the source of
/// candidates and the collector; every choice but an estimate gives the brute-force answer.
/// </summary>
internal static class SearchPlan
{
    /// <param name="snapshot">The documents.</param>
    /// <param name="query">What to search with.</param>
    /// <param name="criteria">What to find.</param>
    /// <param name="reader">Has the features of the snapshot's rows.</param>
    /// <param name="cancellation">Ends the search.</param>
    public static Findings Run(
        Snapshot snapshot,
        QuerySet query,
        Criteria criteria,
        IFeatureReader reader,
        CancellationToken cancellation
    )
    {
        var scorer = new Scorer(criteria.Metric, query.Size);
        var hits = new TopK<Hit>(criteria.Capacity, criteria.Floor);
        Verifier? verifier = null;
        ICandidateSource source;
        Collector collector;
        if (criteria.Mode == SearchMode.Estimate)
        {
            source = new NarrowScan(snapshot, query, criteria.Filter);
            collector = new EstimateCollector(scorer, hits);
        }
        else
        {
            verifier = snapshot.Wide?.IsExact == true ? null : new(query.Features!, scorer, reader, cancellation);
            source = snapshot.Wide is null
                ? new NarrowScan(snapshot, query, criteria.Filter)
                : new WideScan(snapshot, query.Features!, criteria.Filter);
            collector = new ExactCollector(scorer, hits, verifier);
        }

        new ParallelScan(source, collector, SpareCores.Shared).Run(cancellation);
        collector.Finish();
        return new(hits.Sorted(), verifier?.Reads ?? 0);
    }
}

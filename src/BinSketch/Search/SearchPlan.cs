using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>
/// Runs a search on one snapshot, which is a single node's collection or a cluster's shard. It chooses the source of
/// candidates and the collector; every choice but an estimate gives the brute-force answer.
/// </summary>
internal static class SearchPlan
{
    // Rough costs in nanoseconds: of a document in a narrow scan that ends early, and of an entry of a rare column,
    // with the look-ups of the candidates that it brings.
    private const double NarrowScanCost = 0.25;
    private const double RareEntryCost = 50;

    /// <summary>A smaller segment is searched in a few microseconds either way.</summary>
    private const int MinPlannedDocuments = 8192;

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
        var hits = criteria.NewTopK<Hit>();
        if (criteria.Mode == SearchMode.Estimate)
        {
            var narrow = new NarrowScan(snapshot, query, criteria.Filter);
            Scan<EstimateCollector>(narrow, new EstimateCollector(scorer, hits), cancellation);
            return new(hits.Sorted(), Verified: 0);
        }

        var source = ExactSource(snapshot, query, criteria, scorer);
        var givesBounds = source is not (WideScan or IdfScan) || !snapshot.Wide!.IsExact;
        var verifier = new Verifier(criteria.Metric, query.Features!, cancellation) { Idf = query.Idf };
        var collector = new ExactCollector(scorer, hits, givesBounds ? reader : null, verifier);
        Scan(source, collector, cancellation);
        collector.Finish();
        return new(hits.Sorted(), collector.Verified);
    }

    private static void Scan<T>(ICandidateSource<T> source, T collector, CancellationToken cancellation)
        where T : Collector, IForkable<T> =>
        new ParallelScan<T>(source, collector, SpareCores.Shared).Run(cancellation);

    /// <summary>
    /// The wide index, unless a match can lack so few features that the narrow scan ends early, and even the query's
    /// rarest features are common.
    /// </summary>
    private static ICandidateSource<ExactCollector> ExactSource(
        Snapshot snapshot,
        QuerySet query,
        Criteria criteria,
        Scorer scorer
    )
    {
        // A high threshold keeps the candidates few whatever the filter.
        if (
            criteria.Filter.AppliesConditions
            && criteria.Floor < 0.5
            && FewRowsScan.TryFind(snapshot, criteria.Filter) is { } few
        )
        {
            return few;
        }

        if (snapshot.Wide is not { } wide)
        {
            return new NarrowScan(snapshot, query, criteria.Filter);
        }

        if (criteria.Measure == Measure.Idf)
        {
            return new IdfScan(snapshot, query, criteria.Filter);
        }

        RarityHint? hint = null;
        if (
            wide.Segments is [{ Segment: { Count: >= MinPlannedDocuments } first }, ..]
            && snapshot.Mapping.WidthOf(query.Size) >= Width.Adaptive(query.Size)
        )
        {
            var misses = query.Size - scorer.IntersectionNeeded(criteria.Floor, 0, Quotas.LargestSet);
            hint = 4 * misses <= query.Size ? RarityHint.Of(first.Columns, query.Features, misses) : null;
        }

        var isDense =
            hint is not null && Math.Min(hint.CountingCost, RareEntryCost * hint.PrefixDensity) > NarrowScanCost;
        return isDense
            ? new NarrowScan(snapshot, query, criteria.Filter)
            : new WideScan(snapshot, query.Features!, criteria.Filter, hint);
    }
}

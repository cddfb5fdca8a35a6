using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>The steps of a search on one snapshot. Each is complete when it returns.</summary>
internal sealed class SnapshotSearch(
    Snapshot snapshot,
    QuerySet query,
    Criteria criteria,
    IFeatureReader reader,
    CancellationToken cancellation,
    CompetitiveCutoff? cutoff = null
) : ISearchSteps
{
    private readonly Scorer _scorer = new(criteria.Measure, query.Size);
    private readonly TopK<Hit> _hits = new(criteria.Capacity, cutoff?.Rank ?? criteria.Floor);
    private Verifier? _verifier;

    /// <summary>A shard's share of the shortlist or of the candidates; null for the whole number.</summary>
    public int? Limit { get; init; }

    private Verifier Verifier =>
        _verifier ??= new(query.Features!, _scorer, _hits, reader, cancellation) { CompetitiveCutoff = cutoff };

    public ValueTask EstimateAsync()
    {
        Scan(new EstimateCollector(_scorer, _hits));
        return default;
    }

    public ValueTask ShortlistAsync()
    {
        var shortlist = new ShortlistCollector(_scorer, Limit ?? criteria.ShortlistLength, criteria.Floor);
        Scan(shortlist);
        Verifier.VerifyShortlist(shortlist.Candidates());
        return default;
    }

    public ValueTask<bool> ProveAsync(bool mayGiveUp)
    {
        var candidates = new CandidateCollector(_scorer, Verifier, Limit ?? criteria.CandidateLimit, mayGiveUp);
        Scan(candidates);
        return new(candidates.Finish());
    }

    public Findings Finish(bool complete) => new(_hits.Sorted(), complete, _verifier?.Reads ?? 0);

    private void Scan(Collector collector) =>
        new ParallelScan(new NarrowScan(snapshot, query, criteria.Filter), collector, SpareCores.Shared).Run(
            cancellation
        );
}

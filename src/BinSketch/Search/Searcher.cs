using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>The hits of one search, best first.</summary>
/// <param name="Hits">Up to the criteria's capacity.</param>
/// <param name="Complete">Whether they are proven equal to brute force.</param>
/// <param name="Verified">How many documents' features were read.</param>
internal readonly record struct Findings(List<Hit> Hits, bool Complete, int Verified);

/// <summary>The three search modes, over one snapshot and for one thread.</summary>
internal sealed class Searcher(Snapshot snapshot, IFeatureReader reader, CancellationToken cancellation)
{
    public Findings Find(Probe probe, Criteria criteria)
    {
        if (criteria.Mode == SearchMode.Estimate)
        {
            var hits = new TopK<Hit>(criteria.Capacity, criteria.Floor);
            Scan(probe, criteria, new EstimateCollector(new(criteria.Measure, probe.Size), hits));
            return new(hits.Sorted(), Complete: false, Verified: 0);
        }

        var verifier = NewVerifier(probe, criteria);
        var complete =
            criteria.Threshold is not null
            && Prove(probe, criteria, verifier, criteria.CandidateLimit, givesUp: criteria.K != int.MaxValue);
        if (!complete)
        {
            // The true scores of the best estimates raise the floor, under which the bound leaves few candidates.
            Shortlist(probe, criteria, verifier, criteria.ShortlistLength);
            complete = Prove(
                probe,
                criteria,
                verifier,
                criteria.CandidateLimit,
                givesUp: criteria.Mode == SearchMode.Auto
            );
        }

        return new(verifier.Hits.Sorted(), complete, verifier.Reads);
    }

    public Verifier NewVerifier(Probe probe, Criteria criteria, CompetitiveCutoff? bar = null) =>
        new(
            probe.Features!,
            new(criteria.Measure, probe.Size),
            new(criteria.Capacity, bar?.Rank ?? criteria.Floor),
            reader,
            cancellation
        )
        {
            CompetitiveCutoff = bar,
        };

    /// <summary>Verifies the best documents by estimate.</summary>
    public void Shortlist(Probe probe, Criteria criteria, Verifier verifier, int length)
    {
        var shortlist = new ShortlistCollector(new(criteria.Measure, probe.Size), length, criteria.Floor);
        Scan(probe, criteria, shortlist);
        verifier.VerifyShortlist(shortlist.Candidates());
    }

    /// <summary>
    /// Verifies every document that the bound leaves, and returns true; or gives up past the limit, if it may.
    /// </summary>
    public bool Prove(Probe probe, Criteria criteria, Verifier verifier, int limit, bool givesUp)
    {
        var candidates = new CandidateCollector(new Scorer(criteria.Measure, probe.Size), verifier, limit, givesUp);
        Scan(probe, criteria, candidates);
        return candidates.Finish();
    }

    private void Scan(Probe probe, Criteria criteria, Collector collector) =>
        new Scan(snapshot, probe, criteria.Filter, collector, cancellation).Run();
}

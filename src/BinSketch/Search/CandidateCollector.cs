using System.Collections.Concurrent;
using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Gathers the documents whose bound could still earn them a place among the verified hits.</summary>
internal sealed class CandidateCollector : Collector
{
    private const int MaxSpareCapacity = 8192;

    /// <summary>
    /// A list that reaches the usual limit is a large object, which only a full collection would free.
    /// </summary>
    private static readonly ConcurrentBag<List<Hit>> Spare = [];

    private readonly Verifier _verifier;
    private readonly int _limit;
    private readonly bool _givesUp;
    private readonly List<Hit> _candidates = Spare.TryTake(out var spare) ? spare : [];

    /// <param name="scorer">The measure.</param>
    /// <param name="verifier">Holds the hits so far.</param>
    /// <param name="limit">The most candidates to hold.</param>
    /// <param name="givesUp">Past the limit: true ends the scan, false verifies those held and goes on.</param>
    public CandidateCollector(Scorer scorer, Verifier verifier, int limit, bool givesUp)
        : base(scorer)
    {
        _verifier = verifier;
        _limit = limit;
        _givesUp = givesUp;
        Floor = verifier.Hits.Floor;
    }

    public override void Offer(Row row, in SketchOverlap overlap)
    {
        var candidate = new Hit(Scorer.Rank(overlap.Bound, overlap.SizeB), row, overlap);
        if (candidate.Rank < Floor || !_verifier.Wants(candidate))
        {
            return;
        }

        _candidates.Add(candidate);
        if (_candidates.Count > _limit)
        {
            Floor = _givesUp ? double.PositiveInfinity : Verify();
            Revision++;
        }
    }

    /// <summary>The verifier serves one thread, so a collector that verifies as it goes stays alone.</summary>
    public override Collector? Fork() =>
        _givesUp ? new CandidateCollector(Scorer, _verifier, _limit, givesUp: true) : null;

    public override void Merge(Collector fork)
    {
        var others = ((CandidateCollector)fork)._candidates;
        if (_candidates.Count + others.Count > _limit)
        {
            Floor = double.PositiveInfinity;
        }
        else
        {
            _candidates.AddRange(others);
        }

        Release(others);
    }

    /// <summary>
    /// Verifies what is left, and returns true; or returns false if the scan was given up. It is the last call.
    /// </summary>
    public bool Finish()
    {
        var isProven = !double.IsPositiveInfinity(Floor);
        if (isProven)
        {
            Verify();
        }

        Release(_candidates);
        return isProven;
    }

    private static void Release(List<Hit> candidates)
    {
        if (candidates.Capacity <= MaxSpareCapacity)
        {
            candidates.Clear();
            Spare.Add(candidates);
        }
    }

    private double Verify()
    {
        _verifier.Verify(_candidates);
        _candidates.Clear();
        return _verifier.Hits.Floor;
    }
}

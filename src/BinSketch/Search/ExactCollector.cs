using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>
/// Keeps the best documents by their true scores. A source gives it a true intersection, or a bound on one; a document
/// with only a bound waits for its features to be read.
/// </summary>
internal sealed class ExactCollector : Collector
{
    private readonly TopK<Hit> _hits;
    private readonly Verifier? _verifier;
    private readonly List<Hit> _unverified = [];

    /// <param name="scorer">The measure.</param>
    /// <param name="hits">Takes the hits.</param>
    /// <param name="verifier">Null if the source gives true intersections alone.</param>
    public ExactCollector(Scorer scorer, TopK<Hit> hits, Verifier? verifier)
        : base(scorer)
    {
        _hits = hits;
        _verifier = verifier;
        Floor = hits.Floor;
    }

    /// <summary>Whether a document with this rank, or this bound on it, could enter the hits.</summary>
    public bool Wants(in Hit candidate) => _hits.Admits(candidate);

    public override void Offer(Row row, in SketchOverlap overlap)
    {
        var candidate = new Hit(Scorer.Rank(overlap.Bound, overlap.SizeB), row, default);
        if (Wants(candidate))
        {
            Add(candidate, isExact: overlap.Bound == 0);
        }
    }

    /// <param name="candidate">A document that passes the filter.</param>
    /// <param name="isExact">Whether its rank is the true one, and no mere bound.</param>
    public void Add(in Hit candidate, bool isExact)
    {
        if (isExact)
        {
            _hits.Offer(candidate);
            RaiseFloor();
            return;
        }

        // Verifying about k at a time raises the floor soon, and still lets the best bounds spare the others.
        _unverified.Add(candidate);
        if (_unverified.Count >= Math.Clamp(_hits.Capacity, 16, 1024))
        {
            Finish();
        }
    }

    /// <summary>Verifies the documents that wait for it.</summary>
    public override void Finish()
    {
        _verifier?.Verify(_unverified, _hits);
        _unverified.Clear();
        RaiseFloor();
    }

    /// <summary>A verifier's reader serves one thread, so a collector that has one stays alone.</summary>
    public override Collector? Fork() => _verifier is null ? new ExactCollector(Scorer, _hits.Fork(), null) : null;

    public override void Merge(Collector fork) => _hits.Merge(((ExactCollector)fork)._hits);

    private void RaiseFloor()
    {
        if (_hits.Floor > Floor)
        {
            Floor = _hits.Floor;
            Revision++;
        }
    }
}

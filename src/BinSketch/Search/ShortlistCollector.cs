using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;
using BinSketch.Sketching;

namespace BinSketch.Search;

/// <summary>
/// Keeps the best documents by estimate, among those whose bound reaches the threshold. A saturated pair's estimate is
/// noise, and often high, so such pairs have a list of their own and push no sound estimate out.
/// </summary>
internal sealed class ShortlistCollector : Collector
{
    /// <summary>One hit barely moves the floor of a long list, and a new budget costs as much as many offers.</summary>
    private const int HitsPerRevision = 64;

    private readonly Shortlist _sound;
    private readonly Shortlist _saturated;
    private int _hits;

    public ShortlistCollector(Scorer scorer, int length, double threshold)
        : this(scorer, new(length, double.NegativeInfinity), new(length, double.NegativeInfinity), threshold) { }

    private ShortlistCollector(Scorer scorer, Shortlist sound, Shortlist saturated, double threshold)
        : base(scorer)
    {
        _sound = sound;
        _saturated = saturated;
        Floor = threshold;
    }

    /// <summary>The shortlist, ranked by bound.</summary>
    public List<Hit> Candidates()
    {
        List<Hit> candidates = [.. _sound.Hits(), .. _saturated.Hits()];
        return candidates.ConvertAll(hit =>
            hit with
            {
                Rank = Scorer.Rank(hit.SketchOverlap.Bound, hit.SketchOverlap.SizeB),
            }
        );
    }

    public override int MissBudget(SketchTable sketches, int popcount)
    {
        var stats = sketches.Stats;
        var width = sketches.SketchBits;
        var floor = Math.Min(
            Width.IsSaturated(Math.Max(popcount, stats.MinPopcount), width) ? double.PositiveInfinity : _sound.Floor,
            Width.IsSaturated(popcount + stats.MaxPopcount, width) ? _saturated.Floor : double.PositiveInfinity
        );
        return Math.Min(base.MissBudget(sketches, popcount), BudgetByEstimate(floor, sketches, popcount));
    }

    public override Collector Fork() => new ShortlistCollector(Scorer, _sound.Fork(), _saturated.Fork(), Floor);

    public override void Merge(Collector fork)
    {
        _sound.Merge(((ShortlistCollector)fork)._sound);
        _saturated.Merge(((ShortlistCollector)fork)._saturated);
    }

    public override void Offer(Row row, in SketchOverlap overlap)
    {
        var estimator = row.Estimator;
        var best = estimator.IsSaturated(overlap) ? _saturated : _sound;
        var rank = Scorer.Rank(estimator.Intersection(overlap), overlap.SizeB);
        if (rank >= best.Floor && (rank >= Floor || Scorer.Rank(overlap.Bound, overlap.SizeB) >= Floor))
        {
            best.Offer(new(rank, row, overlap));
            Revision = ++_hits / HitsPerRevision;
        }
    }
}

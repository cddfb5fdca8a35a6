using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Keeps the best documents by the calibrated estimate.</summary>
internal sealed class EstimateCollector : Collector
{
    private readonly TopK<Hit> _best;

    public EstimateCollector(Scorer scorer, TopK<Hit> best)
        : base(scorer)
    {
        _best = best;
        Floor = best.Floor;
    }

    public override int MissBudget(SketchTable sketches, int popcount) => BudgetByEstimate(Floor, sketches, popcount);

    public override Collector Fork() => new EstimateCollector(Scorer, _best.Fork());

    public override void Merge(Collector fork) => _best.Merge(((EstimateCollector)fork)._best);

    public override void Offer(Row row, in SketchOverlap overlap)
    {
        _best.Offer(new(Scorer.Rank(row.Estimator.Intersection(overlap), overlap.SizeB), row, overlap));
        if (_best.Floor > Floor)
        {
            Floor = _best.Floor;
            Revision++;
        }
    }
}

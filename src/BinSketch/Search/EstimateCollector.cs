using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Keeps the best documents by the calibrated estimate.</summary>
internal sealed class EstimateCollector(Scorer scorer, TopK<Hit> hits)
    : Collector(scorer, hits),
        IForkable<EstimateCollector>
{
    /// <summary>An estimate is never above the bound, so the budget by the bound holds too.</summary>
    public override int MissBudget(SketchTable sketches, int popcount)
    {
        var budget = BudgetByBound(sketches, popcount, out var needed);
        if (budget <= 0)
        {
            return budget;
        }

        var stats = sketches.Stats;
        var size = Scorer.QuerySize;
        var common = sketches.Estimator.CommonBitsNeeded(needed, size, popcount, stats.MinPopcount, stats.MaxScale);
        return Math.Min(budget, popcount - common);
    }

    public override void Offer(Row row, in SketchOverlap overlap) =>
        Keep(new Hit(Scorer.Rank(row.Estimator.Intersection(overlap), overlap.SizeB), row, overlap));

    public EstimateCollector Fork() => new(Scorer, Hits.Fork());
}

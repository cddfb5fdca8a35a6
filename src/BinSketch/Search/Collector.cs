using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>
/// Gathers the best documents that a source of candidates offers. It also tells the source what it still has a use for,
/// so that the source can skip the rest without changing the outcome.
/// </summary>
internal abstract class Collector(Scorer scorer)
{
    public Scorer Scorer { get; } = scorer;

    /// <summary>A document whose bound ranks lower is of no use. It never falls.</summary>
    public double Floor { get; protected set; }

    /// <summary>Changes whenever a miss budget may have shrunk.</summary>
    public int Revision { get; protected set; }

    /// <summary>
    /// How many of the query's bits a useful document of the segment can lack; negative if none is useful.
    /// </summary>
    public virtual int MissBudget(SketchTable sketches, int popcount) =>
        BudgetByBound(Floor, sketches, popcount, out _);

    public abstract void Offer(Row row, in SketchOverlap overlap);

    /// <summary>Is called once the source has offered all.</summary>
    public virtual void Finish() { }

    /// <summary>
    /// An empty collector for another thread, which starts from this one's floors; null if the work cannot be shared.
    /// </summary>
    public abstract Collector? Fork();

    /// <summary>Takes over what a fork has gathered.</summary>
    public abstract void Merge(Collector fork);

    /// <summary>
    /// For documents whose estimate must reach the floor. An estimate is never above the bound, so both limits hold.
    /// </summary>
    protected int BudgetByEstimate(double floor, SketchTable sketches, int popcount)
    {
        var budget = BudgetByBound(floor, sketches, popcount, out var needed);
        var stats = sketches.Stats;
        return budget <= 0
            ? budget
            : Math.Min(
                budget,
                popcount
                    - sketches.Estimator.CommonBitsNeeded(
                        needed,
                        Scorer.QuerySize,
                        popcount,
                        stats.MinPopcount,
                        stats.MaxScale
                    )
            );
    }

    /// <summary>The most misses with which a document's bound can reach the floor; -1 if no size allows that.</summary>
    private int BudgetByBound(double floor, SketchTable sketches, int popcount, out int needed)
    {
        var stats = sketches.Stats;
        needed = Scorer.IntersectionNeeded(floor, stats.MinSize, stats.MaxSize);
        return needed switch
        {
            < 0 => -1,
            0 => popcount,
            _ => Math.Min(popcount - 1, Math.Min(Scorer.QuerySize - needed, popcount - needed + stats.MaxCollisions)),
        };
    }
}

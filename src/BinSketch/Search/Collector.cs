using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>
/// What a scan feeds. It tells the scan how little it may skip, and so decides what pruning can never lose.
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
    public virtual int MissBudget(Segment segment, int popcount) => BudgetByBound(Floor, segment, popcount, out _);

    public abstract void Offer(Row row, in Overlap overlap);

    /// <summary>
    /// An empty collector for another thread, which starts from this one's floors; null if the work cannot be shared.
    /// </summary>
    public abstract Collector? Fork();

    /// <summary>Takes over what a fork has gathered.</summary>
    public abstract void Merge(Collector fork);

    /// <summary>
    /// For documents whose estimate must reach the floor. An estimate is never above the bound, so both limits hold.
    /// </summary>
    protected int BudgetByEstimate(double floor, Segment segment, int popcount)
    {
        var budget = BudgetByBound(floor, segment, popcount, out var needed);
        var stats = segment.SegmentStats;
        return budget <= 0
            ? budget
            : Math.Min(
                budget,
                popcount
                    - segment.Estimator.CommonBitsNeeded(
                        needed,
                        Scorer.QuerySize,
                        popcount,
                        stats.MinPopcount,
                        stats.MaxScale
                    )
            );
    }

    /// <summary>The two sides of the bound, solved for the misses.</summary>
    private int BudgetByBound(double floor, Segment segment, int popcount, out int needed)
    {
        var stats = segment.SegmentStats;
        needed = Scorer.IntersectionNeeded(floor, stats.MinSize, stats.MaxSize);
        return needed switch
        {
            < 0 => -1,
            0 => popcount,
            _ => Math.Min(popcount - 1, Math.Min(Scorer.QuerySize - needed, popcount - needed + stats.MaxCollisions)),
        };
    }
}

using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>A collector whose work other threads can share.</summary>
internal interface IForkable<out TSelf>
{
    /// <summary>An empty collector that starts from this one's floor; null if the work cannot be shared.</summary>
    TSelf? Fork();
}

/// <summary>
/// Gathers the best documents that a source of candidates offers. It also tells the source what it still has a use for,
/// so that the source can skip the rest without changing the outcome.
/// </summary>
internal abstract class Collector(Scorer scorer, TopK<Hit> hits)
{
    public Scorer Scorer { get; } = scorer;

    /// <summary>A document whose bound ranks lower is of no use. It never falls.</summary>
    public double Floor { get; private set; } = hits.Floor;

    /// <summary>Changes whenever a miss budget may have shrunk.</summary>
    public int Revision { get; private set; }

    protected TopK<Hit> Hits { get; } = hits;

    /// <summary>
    /// How many of the query's bits a useful document of the segment can lack; negative if none is useful.
    /// </summary>
    public virtual int MissBudget(SketchTable sketches, int popcount) => BudgetByBound(sketches, popcount, out _);

    public abstract void Offer(Row row, in SketchOverlap overlap);

    /// <summary>Takes over what a fork has gathered.</summary>
    public void Merge(Collector fork) => Hits.Merge(fork.Hits);

    /// <summary>Offers the hits a document with its final rank, and raises the floor to theirs.</summary>
    protected void Keep(in Hit hit)
    {
        Hits.Offer(hit);
        if (Hits.Floor > Floor)
        {
            Floor = Hits.Floor;
            Revision++;
        }
    }

    /// <summary>The most misses with which a document's bound can reach the floor; -1 if no size allows that.</summary>
    protected int BudgetByBound(SketchTable sketches, int popcount, out int needed)
    {
        var stats = sketches.Stats;
        needed = Scorer.IntersectionNeeded(Floor, stats.MinSize, stats.MaxSize);
        return needed switch
        {
            < 0 => -1,
            0 => popcount,
            _ => Math.Min(popcount - 1, Math.Min(Scorer.QuerySize - needed, popcount - needed + stats.MaxCollisions)),
        };
    }
}

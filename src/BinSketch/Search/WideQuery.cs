using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>What the scans of all wide segments share in one search. Any thread may use it.</summary>
internal sealed class WideQuery(Snapshot snapshot, ulong[] features, RowFilter filter)
{
    private SizeLimits? _limits;

    /// <summary>Sorted.</summary>
    public ulong[] Features => features;

    public RowFilter Filter => filter;

    /// <summary>What the last segment that was probed for every feature has shown. It affects speed alone.</summary>
    public RarityHint? Hint { get; set; }

    /// <summary>
    /// The sizes with which a document can reach a floor; the least is above the most if there are none.
    /// </summary>
    public (int Min, int Max) SizesFor(Scorer scorer, double floor)
    {
        var limits = _limits;
        if (limits?.Floor != floor)
        {
            var (min, max) = scorer.SizesThatReach(floor);
            limits = new(floor, (Math.Max(min, filter.MinSize), max));
            _limits = limits;
        }

        return limits.Sizes;
    }

    /// <summary>Hands a document to the collector if it is live and passes the filter.</summary>
    /// <returns>
    /// False if it is live and its rank and id are not good enough, so that no later id with that rank is.
    /// </returns>
    public bool Offer(ExactCollector collector, long sequence, int size, double rank, bool isExact)
    {
        if (snapshot.Find(sequence, size) is not { } row)
        {
            return true;
        }

        var candidate = new Hit(rank, row, default);
        if (!collector.Wants(candidate))
        {
            return false;
        }

        if (filter.Accepts(row))
        {
            collector.Add(candidate, isExact);
        }

        return true;
    }

    private sealed record SizeLimits(double Floor, (int Min, int Max) Sizes);
}

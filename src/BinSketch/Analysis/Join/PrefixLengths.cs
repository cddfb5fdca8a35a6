using BinSketch.Analysis.Sets;
using BinSketch.Scoring;

namespace BinSketch.Analysis.Join;

/// <summary>How many features a set must share with any match, which gives the length of its prefix.</summary>
internal sealed class PrefixLengths
{
    private const int MaxCachedSize = 4096;

    private readonly SetList _sets;
    private readonly Metric _metric;
    private readonly double _floor;
    private readonly Partners _ofReferences;
    private readonly Partners _ofOwn;

    /// <param name="sets">At least one pair.</param>
    /// <param name="metric">One that is not directed.</param>
    /// <param name="floor">The lowest rank of a match.</param>
    public PrefixLengths(SetList sets, Metric metric, double floor)
    {
        _sets = sets;
        _metric = metric;
        _floor = floor;
        _ofReferences = PartnersAmong(new(sets.Sizes, sets.References, sets.Own));
        _ofOwn = PartnersAmong(new(sets.Sizes, 0, sets.Targets));
    }

    /// <summary>Whether a set can match one that it shares nothing with, and so that no prefix leads to.</summary>
    public bool MatchesDisjoint(int ordinal) => Needed(ordinal) == 0;

    /// <summary>
    /// The number of a set's rarest features, among which is the first that it shares with any match.
    /// </summary>
    public int Of(int ordinal)
    {
        var needed = Needed(ordinal);
        return needed < 0 ? 0 : _sets.Sizes[ordinal] - Math.Max(1, needed) + 1;
    }

    private int Needed(int ordinal)
    {
        var partners = ordinal < _sets.References ? _ofReferences : _ofOwn;
        var size = _sets.Sizes[ordinal];
        return size < partners.NeededBySize.Length
            ? partners.NeededBySize[size]
            : Needed(size, partners.MinSize, partners.MaxSize);
    }

    private int Needed(int size, int minSize, int maxSize) =>
        new Scorer(_metric, size).IntersectionNeeded(_floor, minSize, maxSize);

    private Partners PartnersAmong(ArraySegment<int> sizes)
    {
        var minSize = sizes.Min();
        var maxSize = sizes.Max();
        return new(
            minSize,
            maxSize,
            [.. Enumerable.Range(0, MaxCachedSize).Select(size => Needed(size, minSize, maxSize))]
        );
    }

    /// <summary>The sizes of the sets that one side is compared with.</summary>
    private sealed record Partners(int MinSize, int MaxSize, int[] NeededBySize);
}

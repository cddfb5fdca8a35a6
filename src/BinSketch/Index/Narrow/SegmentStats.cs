namespace BinSketch.Index.Narrow;

/// <summary>
/// The extremes among a segment's sketches, from which a search works out one miss budget for all of them.
/// </summary>
/// <param name="MinSize">The fewest features.</param>
/// <param name="MaxSize">The most features.</param>
/// <param name="MinPopcount">The fewest bits set.</param>
/// <param name="MaxPopcount">The most bits set.</param>
/// <param name="MaxCollisions">The highest size less popcount.</param>
/// <param name="MaxScale">The highest ratio of a true size to the size that the sketch suggests.</param>
internal readonly record struct SegmentStats(
    int MinSize,
    int MaxSize,
    int MinPopcount,
    int MaxPopcount,
    int MaxCollisions,
    double MaxScale
)
{
    public static SegmentStats None => new(int.MaxValue, 0, int.MaxValue, 0, 0, 0);

    public SegmentStats With(int size, int popcount, double suggestedSize) =>
        new(
            Math.Min(MinSize, size),
            Math.Max(MaxSize, size),
            Math.Min(MinPopcount, popcount),
            Math.Max(MaxPopcount, popcount),
            Math.Max(MaxCollisions, size - popcount),
            popcount == 0 ? MaxScale : Math.Max(MaxScale, size / suggestedSize)
        );
}

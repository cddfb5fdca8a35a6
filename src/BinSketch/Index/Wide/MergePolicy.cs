namespace BinSketch.Index.Wide;

/// <summary>How much work on the wide index pays at the moment.</summary>
internal enum MergeDemand
{
    /// <summary>
    /// Writes arrive and nobody searches, so only full segments are sealed, and each document is indexed once.
    /// </summary>
    Loading,

    /// <summary>Searches run beside the writes, so the tail is kept short and the segments few.</summary>
    Searching,

    /// <summary>No write has come for a while, so there is time to merge further.</summary>
    Idle,
}

/// <summary>The building of one segment from the documents that are live in a range.</summary>
/// <param name="Range">It covers the sources, and may reach into the tail.</param>
/// <param name="Sources">The segments that it replaces.</param>
internal sealed record Merge(SequenceRange Range, WideSegment[] Sources);

/// <summary>
/// Chooses what to seal or merge next. A merge makes a document's segment at least half as large again, or drops a
/// quarter of a segment as deleted, so each write causes a bounded amount of work.
/// </summary>
internal static class MergePolicy
{
    /// <summary>A tail of this share of a segment takes about as long to search as a few sealed segments.</summary>
    public const double SearchedTailFill = 1.0 / 256;

    private const double IdleTailFill = SearchedTailFill / 8;

    /// <summary>
    /// A segment with this fill is large enough, and one with this share of its documents live is sound enough.
    /// </summary>
    private const double Enough = 0.75;

    /// <summary>How many segments are merged at a time while writes go on.</summary>
    private const int BusyFanIn = 8;

    /// <summary>Null if nothing is due.</summary>
    public static Merge? Next(WideIndex index, MergeDemand demand)
    {
        if (index.TailFill >= 1)
        {
            return SealTail(index, absorbsSegments: true);
        }

        var tailLimit = demand == MergeDemand.Idle ? IdleTailFill : SearchedTailFill;
        var merge = DropDeleted(index.Segments) ?? Combine(index.Segments, demand == MergeDemand.Idle ? 2 : BusyFanIn);

        // Of the two, a long tail slows a search more, unless the segments have been kept waiting.
        var sealsTail = demand != MergeDemand.Loading && index.TailFill >= (merge is null ? tailLimit : 16 * tailLimit);
        return sealsTail ? SealTail(index, absorbsSegments: false) : merge;
    }

    /// <summary>Seals as much of the tail as fits one segment.</summary>
    /// <param name="index">Its tail is not empty.</param>
    /// <param name="absorbsSegments">
    /// Takes in the small segments before the tail, which a full one would cut off.
    /// </param>
    public static Merge SealTail(WideIndex index, bool absorbsSegments)
    {
        var segments = index.Segments;
        var first = segments.Length;
        var fill = 0.0;
        while (absorbsSegments && first > 0 && fill + segments[first - 1].Fill <= 0.5)
        {
            first--;
            fill += segments[first].Fill;
        }

        var tail = index.Tail;
        var rows = 1;
        long setBits = tail[0].SetBits;
        while (rows < tail.Length && fill + WideSegment.Fill(rows + 1, setBits + tail[rows].SetBits) <= 1)
        {
            setBits += tail[rows].SetBits;
            rows++;
        }

        var sources = SegmentsOf(segments[first..]);
        var start = sources.Length > 0 ? sources[0].Range.First : tail[0].Sequence;
        return new Merge(new SequenceRange(start, tail[rows - 1].Sequence), sources);
    }

    /// <summary>
    /// Rewrites the first segment that is over a quarter deleted, with the neighbours that fit in with it.
    /// </summary>
    private static Merge? DropDeleted(ReadOnlySpan<LiveSegment> segments)
    {
        for (var index = 0; index < segments.Length; index++)
        {
            if (segments[index].Live >= Enough * segments[index].Segment.Count)
            {
                continue;
            }

            // A neighbour that is much larger would make a few deletes cost a large merge.
            var room = Math.Min(1 - segments[index].Fill, 2 * segments[index].Fill);
            var first = index;
            var end = index + 1;
            for (; first > 0 && segments[first - 1].Fill <= room; first--)
            {
                room -= segments[first - 1].Fill;
            }

            for (; end < segments.Length && segments[end].Fill <= room; end++)
            {
                room -= segments[end].Fill;
            }

            return MergeOf(segments[first..end]);
        }

        return null;
    }

    /// <summary>
    /// The first run of neighbours that fit one segment, are many enough, and are not mostly one of them.
    /// </summary>
    private static Merge? Combine(ReadOnlySpan<LiveSegment> segments, int fanIn)
    {
        for (var first = 0; first < segments.Length; first++)
        {
            var total = 0.0;
            var largest = 0.0;
            var bestEnd = 0;
            for (var last = first; last < segments.Length && total + segments[last].Fill <= 1; last++)
            {
                total += segments[last].Fill;
                largest = Math.Max(largest, segments[last].Fill);
                if (1.5 * largest <= total && (last - first + 1 >= fanIn || total >= Enough))
                {
                    bestEnd = last + 1;
                }
            }

            if (bestEnd > first + 1)
            {
                return MergeOf(segments[first..bestEnd]);
            }
        }

        return null;
    }

    private static Merge MergeOf(ReadOnlySpan<LiveSegment> run) =>
        new(new SequenceRange(run[0].Segment.Range.First, run[^1].Segment.Range.Last), SegmentsOf(run));

    private static WideSegment[] SegmentsOf(ReadOnlySpan<LiveSegment> run) =>
        Array.ConvertAll(run.ToArray(), entry => entry.Segment);
}

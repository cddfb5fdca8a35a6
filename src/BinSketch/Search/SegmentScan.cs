using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Offers a collector every document of a segment whose narrow sketch is within the miss budget.</summary>
internal readonly struct SegmentScan(QuerySet query, BitFrequencies frequencies, RowFilter filter, Collector collector)
{
    /// <summary>Rows go to the collector about this many at a time, after which the budget may shrink.</summary>
    private const int BatchRows = 64;

    [ThreadStatic]
    private static MissCounters? _counters;

    public void Visit(Segment segment)
    {
        var sketches = segment.Sketches;
        var sketch = query.At(sketches.SketchBits, frequencies);
        var budget = collector.MissBudget(sketches, sketch.Popcount);
        if (budget < 0)
        {
            return;
        }

        if (sketches.Blocks > 0)
        {
            VisitColumns(segment, sketch, budget);
        }

        for (var number = 64 * sketches.Blocks; number < sketches.Count; number++)
        {
            var common = sketch.Common(sketches.PendingSketch(number));
            var row = new Row(segment, number);
            if (sketch.Popcount - common <= budget && !segment.Rows.IsDeleted(number) && filter.Accepts(row))
            {
                var (size, popcount) = sketches.Counts(number);
                collector.Offer(row, new(query.Size, size, sketch.Popcount, popcount, common));
            }
        }
    }

    private void VisitColumns(Segment segment, QuerySketch sketch, int budget)
    {
        var counters = _counters ??= new();
        counters.Reset(segment.Sketches.Blocks, segment.Rows.Deleted, budget);
        Kernel.Count(segment.Sketches.Columns!, sketch.ColumnOrder, counters);

        var alive = counters.Alive;
        Span<int> batch = stackalloc int[BatchRows + 64];
        var revision = collector.Revision;
        var currentBudget = budget;
        var word = alive.IndexOfAnyExcept(0UL);
        while (word >= 0 && word < alive.Length && currentBudget >= 0)
        {
            var count = 0;
            for (; word < alive.Length && count < BatchRows; word++)
            {
                var lanes = alive[word];
                if (lanes != 0 && currentBudget < budget)
                {
                    lanes &= counters.WithSpare(word, budget - currentBudget);
                }

                for (; lanes != 0; lanes &= lanes - 1)
                {
                    batch[count++] = (64 * word) + BitOperations.TrailingZeroCount(lanes);
                }
            }

            OfferAll(segment, batch[..count], sketch.Popcount, sketch.Popcount - budget, counters);
            if (revision != collector.Revision && word < alive.Length)
            {
                revision = collector.Revision;
                currentBudget = collector.MissBudget(segment.Sketches, sketch.Popcount);
            }
        }
    }

    [SkipLocalsInit]
    private void OfferAll(Segment segment, Span<int> rows, int popcount, int fewestCommon, MissCounters counters)
    {
        rows = rows[..filter.MoveAcceptedToFront(segment, rows)];

        // Each row's counts are a cache miss. In a short loop of their own, the misses overlap.
        Span<(int Size, int Popcount)> counts = stackalloc (int, int)[BatchRows + 64];
        for (var index = 0; index < rows.Length; index++)
        {
            counts[index] = segment.Sketches.Counts(rows[index]);
        }

        for (var index = 0; index < rows.Length; index++)
        {
            var common = fewestCommon + counters.Spare(rows[index] >> 6, rows[index] & 63);
            var overlap = new SketchOverlap(query.Size, counts[index].Size, popcount, counts[index].Popcount, common);
            collector.Offer(new Row(segment, rows[index]), overlap);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Index;

namespace BinSketch.Search;

/// <summary>Offers a collector every document of a segment that its miss budget does not rule out.</summary>
internal readonly struct SegmentScan(Probe probe, BitFrequencies bitFrequencies, RowFilter filter, Collector collector)
{
    /// <summary>Survivors go to the collector about this many at a time, after which the budget may shrink.</summary>
    private const int BatchRows = 64;

    [ThreadStatic]
    private static MissCounters? _counters;

    public void Visit(Segment segment)
    {
        var query = probe.At(segment.SketchBits, bitFrequencies);
        var budget = collector.MissBudget(segment, query.Popcount);
        if (budget < 0)
        {
            return;
        }

        if (segment.Blocks > 0)
        {
            VisitColumns(segment, query, budget);
        }

        for (var number = 64 * segment.Blocks; number < segment.Count; number++)
        {
            var common = query.Common(segment.LooseSketch(number));
            if (query.Popcount - common <= budget && !segment.IsDead(number) && filter.Accepts(new(segment, number)))
            {
                var (size, popcount) = segment.Counts(number);
                collector.Offer(new(segment, number), new(probe.Size, size, query.Popcount, popcount, common));
            }
        }
    }

    private void VisitColumns(Segment segment, QuerySketch query, int budget)
    {
        var counters = _counters ??= new();
        counters.Reset(segment.Blocks, segment.Dead, budget);
        Kernel.Count(segment.Columns!, query.ColumnOrder, counters);

        var alive = counters.Alive;
        Span<int> batch = stackalloc int[BatchRows + 64];
        var revision = collector.Revision;
        var tightened = budget;
        for (var word = alive.IndexOfAnyExcept(0UL); (uint)word < (uint)alive.Length && tightened >= 0; )
        {
            var count = 0;
            for (; word < alive.Length && count < BatchRows; word++)
            {
                var lanes =
                    alive[word] != 0 && tightened < budget
                        ? alive[word] & counters.WithSpare(word, budget - tightened)
                        : alive[word];
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    batch[count++] = (64 * word) + BitOperations.TrailingZeroCount(lanes);
                }
            }

            OfferAll(segment, batch[..count], query.Popcount, query.Popcount - budget, counters);
            if (revision != collector.Revision && word < alive.Length)
            {
                revision = collector.Revision;
                tightened = collector.MissBudget(segment, query.Popcount);
            }
        }
    }

    /// <summary>
    /// Each row's sizes are a cache miss, so they are all fetched in one short loop, in which the misses overlap.
    /// </summary>
    [SkipLocalsInit]
    private void OfferAll(Segment segment, Span<int> rows, int popcount, int fewestCommon, MissCounters counters)
    {
        rows = rows[..filter.Keep(segment, rows)];
        Span<(int Size, int Popcount)> counts = stackalloc (int, int)[BatchRows + 64];
        for (var index = 0; index < rows.Length; index++)
        {
            counts[index] = segment.Counts(rows[index]);
        }

        for (var index = 0; index < rows.Length; index++)
        {
            var common = fewestCommon + counters.Spare(rows[index] >> 6, rows[index] & 63);
            collector.Offer(
                new(segment, rows[index]),
                new(probe.Size, counts[index].Size, popcount, counts[index].Popcount, common)
            );
        }
    }
}

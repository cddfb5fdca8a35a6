using System.Runtime.CompilerServices;

namespace BinSketch.Index.Wide;

/// <summary>Counts short lists, in a time that follows their lengths and not the size of the segment.</summary>
internal static class RareColumns
{
    /// <summary>All zero between calls.</summary>
    [ThreadStatic]
    private static byte[]? _counters;

    /// <summary>Finds the positions of a range that are in at least some of the lists.</summary>
    /// <param name="table">The table of the lists.</param>
    /// <param name="lists">Columns that are no bitmaps.</param>
    /// <param name="times">How many of them must hold a position; from 1 to 254.</param>
    /// <param name="range">The positions to look at.</param>
    /// <param name="found">Gets the positions, in no order.</param>
    /// <returns>Their number; -1 if there is no room for them all.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int FindFrequent(
        ColumnTable table,
        ReadOnlySpan<Column> lists,
        int times,
        Range range,
        Span<ushort> found
    )
    {
        var counters = _counters ??= new byte[WideKernel.Positions];
        var (start, length) = range.GetOffsetAndLength(WideKernel.Positions);
        var count = 0;
        var setBits = 0;
        foreach (var column in lists)
        {
            setBits += column.Length;
            foreach (var position in table.List(column))
            {
                var hits = counters[position] + 1;
                counters[position] = (byte)hits;
                if (hits < times)
                {
                    continue;
                }

                // The counter stays here, so it cannot wrap around and report the position again.
                counters[position] = (byte)times;
                if (hits == times && (uint)(position - start) < (uint)length)
                {
                    if (count < found.Length)
                    {
                        found[count] = position;
                    }

                    count++;
                }
            }
        }

        Clear(table, lists, setBits, counters);
        return count <= found.Length ? count : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Clear(ColumnTable table, ReadOnlySpan<Column> lists, int setBits, byte[] counters)
    {
        if (64 * setBits > table.Layout.Positions)
        {
            counters.AsSpan(0, table.Layout.Positions).Clear();
            return;
        }

        foreach (var column in lists)
        {
            foreach (var position in table.List(column))
            {
                counters[position] = 0;
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>Where a bitmap starts in its table, and its weight in every lane.</summary>
internal readonly record struct WeightedBitmap(int Offset, Vector<byte> Weights)
{
    /// <summary>The value of the lowest of a byte's four high bits, which the kernel compares a weight with.</summary>
    public const int MaxWeight = 0x10;
}

/// <summary>Where the rest of a list starts in its table, how many positions that has, and the list's weight.</summary>
internal readonly record struct WeightedList(int Offset, int Length, int Weight);

/// <summary>
/// Adds the weights of columns of the wide index to 16-bit sums, one for each position. A sum that would overflow stays
/// at its highest value.
/// </summary>
internal static unsafe class WeightKernel
{
    /// <summary>How far ahead of the sums a bitmap is fetched.</summary>
    private const int PrefetchBytes = 4 * Bitmap.BlockBytes;

    /// <summary>Adds to the positions of some lists that are before an end, and cuts those off the lists.</summary>
    /// <param name="data">The table that holds the lists.</param>
    /// <param name="lists">The lists.</param>
    /// <param name="end">The end of the positions to add.</param>
    /// <param name="mayOverflow">False promises that no sum overflows, which spares the checks.</param>
    /// <param name="sums">One for each position.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddLists(
        ReadOnlySpan<byte> data,
        Span<WeightedList> lists,
        int end,
        bool mayOverflow,
        Span<ushort> sums
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sums.Length, WideKernel.Positions);
        fixed (byte* table = data)
        fixed (ushort* totals = sums)
        {
            for (var index = 0; index < lists.Length; index++)
            {
                var (offset, length, weight) = lists[index];
                var first = (ushort*)(table + offset);
                var next = mayOverflow
                    ? AddSaturating(first, first + length, end, weight, totals)
                    : Add(first, first + length, end, (ushort)weight, totals);
                var added = (int)(next - first);
                lists[index] = new WeightedList(offset + (sizeof(ushort) * added), length - added, weight);

                // The next call is likely to take as many positions again.
                Prefetching.Start(data, lists[index].Offset, sizeof(ushort) * Math.Min(added, length - added));
            }
        }
    }

    /// <summary>Sums a group of bitmaps in bytes, and widens only the outcome.</summary>
    /// <param name="data">The table that holds the bitmaps.</param>
    /// <param name="group">Their weights are at most 255 together.</param>
    /// <param name="positions">Whole blocks.</param>
    /// <param name="isFirst">Whether the sums start from zero, whatever they hold.</param>
    /// <param name="sums">One for each position.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddBitmaps(
        ReadOnlySpan<byte> data,
        ReadOnlySpan<WeightedBitmap> group,
        Range positions,
        bool isFirst,
        Span<ushort> sums
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sums.Length, WideKernel.Positions);
        var end = positions.End.Value / 8;
        fixed (byte* table = data)
        fixed (ushort* totals = sums)
        {
            for (var at = positions.Start.Value / 8; at < end; at += Vector<byte>.Count)
            {
                var target = totals + (8 * (at & -Bitmap.BlockBytes)) + (at & (Bitmap.BlockBytes - 1));
                AddVector(table + at, group, isFirst, target);
            }
        }
    }

    /// <summary>
    /// The index of the first sum from least to most; -1 if there is none. Nearly all sums are lower.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexInRange(ReadOnlySpan<ushort> sums, ushort least, ushort most)
    {
        var lanes = Vector<ushort>.Count;
        var floor = new Vector<ushort>(least);
        var skipped = 0;
        fixed (ushort* first = sums)
        {
            for (var last = sums.Length - (4 * lanes); skipped <= last; skipped += 4 * lanes)
            {
                var at = first + skipped;
                var lowerHalf = Vector.Max(Vector.Load(at), Vector.Load(at + lanes));
                var upperHalf = Vector.Max(Vector.Load(at + (2 * lanes)), Vector.Load(at + (3 * lanes)));
                if (Vector.GreaterThanOrEqualAny(Vector.Max(lowerHalf, upperHalf), floor))
                {
                    break;
                }
            }
        }

        var index = sums[skipped..].IndexOfAnyInRange(least, most);
        return index < 0 ? -1 : skipped + index;
    }

    /// <summary>Returns the first of the list's positions that is not before the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort* Add(ushort* position, ushort* listEnd, int end, ushort weight, ushort* sums)
    {
        for (; position + 4 <= listEnd && position[3] < end; position += 4)
        {
            nuint first = position[0];
            nuint second = position[1];
            nuint third = position[2];
            nuint fourth = position[3];
            sums[first] += weight;
            sums[second] += weight;
            sums[third] += weight;
            sums[fourth] += weight;
        }

        for (; position < listEnd && *position < end; position++)
        {
            sums[*position] += weight;
        }

        return position;
    }

    private static ushort* AddSaturating(ushort* position, ushort* listEnd, int end, int weight, ushort* sums)
    {
        for (; position < listEnd && *position < end; position++)
        {
            sums[*position] = (ushort)Math.Min(ushort.MaxValue, sums[*position] + weight);
        }

        return position;
    }

    /// <summary>
    /// Bit j of a block's byte i is position 64j + i, so each bit of a vector has a vector of sums. One of a byte's
    /// four high bits is worth either 0 or at least any weight, so the lesser of the two is what it adds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddVector(byte* table, ReadOnlySpan<WeightedBitmap> group, bool isFirst, ushort* target)
    {
        var mask4 = new Vector<byte>(0x10);
        var mask5 = new Vector<byte>(0x20);
        var mask6 = new Vector<byte>(0x40);
        var mask7 = new Vector<byte>(0x80);
        Vector<byte> bit0 = default,
            bit1 = default,
            bit2 = default,
            bit3 = default,
            bit4 = default,
            bit5 = default,
            bit6 = default,
            bit7 = default;
        foreach (ref readonly var bitmap in group)
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch0(table + bitmap.Offset + PrefetchBytes);
            }

            var weights = bitmap.Weights;
            var bits = Vector.Load(table + bitmap.Offset);
            bit4 += Vector.Min(bits & mask4, weights);
            bit5 += Vector.Min(bits & mask5, weights);
            bit6 += Vector.Min(bits & mask6, weights);
            bit7 += Vector.Min(bits & mask7, weights);
            bits = (bits.As<byte, ushort>() << 4).As<ushort, byte>();
            bit0 += Vector.Min(bits & mask4, weights);
            bit1 += Vector.Min(bits & mask5, weights);
            bit2 += Vector.Min(bits & mask6, weights);
            bit3 += Vector.Min(bits & mask7, weights);
        }

        AddWidened(bit0, isFirst, target);
        AddWidened(bit1, isFirst, target + 64);
        AddWidened(bit2, isFirst, target + 128);
        AddWidened(bit3, isFirst, target + 192);
        AddWidened(bit4, isFirst, target + 256);
        AddWidened(bit5, isFirst, target + 320);
        AddWidened(bit6, isFirst, target + 384);
        AddWidened(bit7, isFirst, target + 448);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddWidened(Vector<byte> bytes, bool isFirst, ushort* target)
    {
        Vector.Widen(bytes, out var low, out var high);
        if (!isFirst)
        {
            low = Vector.AddSaturate(Vector.Load(target), low);
            high = Vector.AddSaturate(Vector.Load(target + Vector<ushort>.Count), high);
        }

        low.Store(target);
        high.Store(target + Vector<ushort>.Count);
    }
}

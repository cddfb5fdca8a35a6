using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using BinSketch.Index.Buffers;
using BinSketch.Index.Narrow;

namespace BinSketch.Index.Wide;

/// <summary>
/// Adds columns of the wide index to byte counters, one for each position. The caller keeps them below 256.
/// </summary>
internal static unsafe class WideKernel
{
    /// <summary>A counter for every 16-bit position.</summary>
    public const int Positions = 1 << 16;

    /// <summary>The bitmaps that one round of adders takes. Their sum fits four binary digits.</summary>
    private const int Group = 15;

    /// <summary>How far ahead of the adders a bitmap is fetched.</summary>
    private const int PrefetchBytes = 4 * Bitmap.BlockBytes;

    /// <summary>Fills up the last group.</summary>
    private static readonly AlignedWords EmptyBitmap = new(Positions / 64);

    /// <summary>The number of a sorted list's positions that are below the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(ReadOnlySpan<ushort> list, int position)
    {
        // Without branches: which half holds the position cannot be predicted.
        var first = 0;
        var length = list.Length;
        while (length > 1)
        {
            var half = length / 2;
            first += half & ((list[first + half - 1] - position) >> 31);
            length -= half;
        }

        return length == 1 && list[first] < position ? first + 1 : first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddList(ReadOnlySpan<ushort> list, Span<byte> counters)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(counters.Length, Positions);
        fixed (ushort* first = list)
        fixed (byte* counts = counters)
        {
            var position = first;
            var end = first + list.Length;
            for (; position + 4 <= end; position += 4)
            {
                counts[position[0]]++;
                counts[position[1]]++;
                counts[position[2]]++;
                counts[position[3]]++;
            }

            for (; position < end; position++)
            {
                counts[*position]++;
            }
        }
    }

    /// <summary>Adds bitmaps with the widest vectors that the processor has.</summary>
    /// <param name="data">The table that holds the bitmaps.</param>
    /// <param name="offsets">Where each starts.</param>
    /// <param name="blocks">The blocks of 512 positions to count.</param>
    /// <param name="counters">One for each position.</param>
    public static void AddBitmaps(ReadOnlySpan<byte> data, ReadOnlySpan<int> offsets, Range blocks, Span<byte> counters)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            AddBitmaps<Lanes512>(data, offsets, blocks, counters);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            AddBitmaps<Lanes256>(data, offsets, blocks, counters);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            AddBitmaps<Lanes128>(data, offsets, blocks, counters);
        }
        else
        {
            AddBitmaps<Lanes64>(data, offsets, blocks, counters);
        }
    }

    public static void AddBitmaps<T>(
        ReadOnlySpan<byte> data,
        ReadOnlySpan<int> offsets,
        Range blocks,
        Span<byte> counters
    )
        where T : unmanaged, ILanes<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(counters.Length, Positions);
        var bitmaps = stackalloc byte*[Group];
        fixed (
            byte* table = data,
                counts = counters
        )
        fixed (ulong* empty = EmptyBitmap.Span)
        {
            for (var first = 0; first < offsets.Length; first += Group)
            {
                for (var member = 0; member < Group; member++)
                {
                    bitmaps[member] = first + member < offsets.Length ? table + offsets[first + member] : (byte*)empty;
                }

                AddGroup<T>(
                    bitmaps,
                    blocks.Start.Value * Bitmap.BlockBytes,
                    blocks.End.Value * Bitmap.BlockBytes,
                    counts
                );
            }
        }
    }

    /// <summary>Sums a group with carry-save adders, and turns the four planes of digits into counters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddGroup<T>(byte** bitmaps, nint start, nint end, byte* counts)
        where T : unmanaged, ILanes<T>
    {
        var evenBits = T.Repeat(0x5555555555555555);
        var evenPairs = T.Repeat(0x3333333333333333);
        for (var at = start; at < end; at += sizeof(T))
        {
            if (Sse.IsSupported && (at & (Bitmap.BlockBytes - 1)) == 0)
            {
                PrefetchFive(bitmaps, at + PrefetchBytes);
                PrefetchFive(bitmaps + 5, at + PrefetchBytes);
                PrefetchFive(bitmaps + 10, at + PrefetchBytes);
            }

            var ones = Load<T>(bitmaps[0] + at);
            var twos = AddTwo(ref ones, bitmaps + 1, at);
            var fours = AddFour(ref ones, ref twos, bitmaps + 3, at);
            var secondFours = AddFour(ref ones, ref twos, bitmaps + 7, at);
            var thirdFours = AddFour(ref ones, ref twos, bitmaps + 11, at);
            var eights = T.Add(ref fours, secondFours, thirdFours);

            // Interleave the planes into 2-bit and then 4-bit numbers. Each byte ends up with the sums of two bits.
            var lowOfEven = (ones & evenBits) | ((twos & evenBits) << 1);
            var lowOfOdd = ((ones >> 1) & evenBits) | (twos & ~evenBits);
            var highOfEven = (fours & evenBits) | ((eights & evenBits) << 1);
            var highOfOdd = ((fours >> 1) & evenBits) | (eights & ~evenBits);
            var target = counts + (8 * (at & -Bitmap.BlockBytes)) + (at & (Bitmap.BlockBytes - 1));
            AddNibbles(target, (lowOfEven & evenPairs) | ((highOfEven & evenPairs) << 2));
            AddNibbles(target + 64, (lowOfOdd & evenPairs) | ((highOfOdd & evenPairs) << 2));
            AddNibbles(target + 128, ((lowOfEven >> 2) & evenPairs) | (highOfEven & ~evenPairs));
            AddNibbles(target + 192, ((lowOfOdd >> 2) & evenPairs) | (highOfOdd & ~evenPairs));
        }
    }

    /// <summary>Adds two bitmaps to the ones, and returns the carry into the twos.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddTwo<T>(ref T ones, byte** bitmaps, nint at)
        where T : unmanaged, ILanes<T> => T.Add(ref ones, Load<T>(bitmaps[0] + at), Load<T>(bitmaps[1] + at));

    /// <summary>Adds four bitmaps to the ones and twos, and returns the carry into the fours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddFour<T>(ref T ones, ref T twos, byte** bitmaps, nint at)
        where T : unmanaged, ILanes<T>
    {
        var first = AddTwo(ref ones, bitmaps, at);
        var second = AddTwo(ref ones, bitmaps + 2, at);
        return T.Add(ref twos, first, second);
    }

    /// <summary>
    /// The low nibbles count for the positions at the target, and the high ones for those 256 further on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddNibbles<T>(byte* target, T nibbles)
        where T : unmanaged, ILanes<T>
    {
        var lowNibbles = T.Repeat(0x0F0F0F0F0F0F0F0F);
        Unsafe.WriteUnaligned(target, Load<T>(target) + (nibbles & lowNibbles));
        Unsafe.WriteUnaligned(target + 256, Load<T>(target + 256) + ((nibbles >> 4) & lowNibbles));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchFive(byte** bitmaps, nint at)
    {
        Sse.Prefetch0(bitmaps[0] + at);
        Sse.Prefetch0(bitmaps[1] + at);
        Sse.Prefetch0(bitmaps[2] + at);
        Sse.Prefetch0(bitmaps[3] + at);
        Sse.Prefetch0(bitmaps[4] + at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T>(byte* address)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(address);
}

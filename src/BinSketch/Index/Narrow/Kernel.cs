using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BinSketch.Index.Narrow;

/// <summary>
/// Counts, for a vector of documents at a time, how many of a query's bits each one lacks. The counters are vertical,
/// one plane for each binary digit, and count down from the miss budget; a lane that borrows past zero is out, and a
/// strip whose lanes are all out is read no further. An adder fed inverted inputs gives inverted outputs, so adding the
/// hits subtracts the misses.
/// </summary>
internal static unsafe class Kernel
{
    /// <summary>The columns that one round of adders takes.</summary>
    public const int Group = 8;

    /// <summary>Runs on the widest vectors that the processor has.</summary>
    /// <param name="columns">The documents.</param>
    /// <param name="bits">The query's set bits, filled up to whole groups with <see cref="Columns.AllSet"/>.</param>
    /// <param name="counters">Reset for these documents.</param>
    public static void Count(Columns columns, ReadOnlySpan<int> bits, MissCounters counters)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Count<Lanes512>(columns, bits, counters);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Count<Lanes256>(columns, bits, counters);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            Count<Lanes128>(columns, bits, counters);
        }
        else
        {
            Count<Lanes64>(columns, bits, counters);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void Count<T>(Columns columns, ReadOnlySpan<int> bits, MissCounters counters)
        where T : unmanaged, ILanes<T>
    {
        var strips = stackalloc int[Columns.MaxBlocks];
        var active = 0;
        for (var word = 0; word < counters.Words; word += sizeof(T) / sizeof(ulong))
        {
            strips[active++] = word;
        }

        fixed (
            ulong* data = columns.Data.Span,
                planes = counters.Planes.Span
        )
        {
            for (; !bits.IsEmpty && active > 0; bits = bits[Group..])
            {
                active = CountGroup<T>(data, columns.Stride, bits, planes, counters.Digits, strips, active);
            }
        }
    }

    /// <summary>Takes one group of columns through the active strips, and returns how many stay active.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int CountGroup<T>(
        ulong* data,
        nint stride,
        ReadOnlySpan<int> bits,
        ulong* planes,
        int digits,
        int* strips,
        int active
    )
        where T : unmanaged, ILanes<T>
    {
        const int Plane = MissCounters.PlaneWords;
        ulong* c0 = data + (bits[0] * stride),
            c1 = data + (bits[1] * stride),
            c2 = data + (bits[2] * stride),
            c3 = data + (bits[3] * stride);
        ulong* c4 = data + (bits[4] * stride),
            c5 = data + (bits[5] * stride),
            c6 = data + (bits[6] * stride),
            c7 = data + (bits[7] * stride);
        var next = stackalloc ulong*[Group];
        for (var column = 0; column < Group; column++)
        {
            next[column] = data + (bits[bits.Length > Group ? Group + column : column] * stride);
        }

        var kept = strips;
        for (int* strip = strips, end = strips + active; strip < end; strip++)
        {
            nint at = *strip;
            var alive = planes + at;
            T ones = *(T*)(alive + Plane),
                twos = *(T*)(alive + (2 * Plane)),
                fours = *(T*)(alive + (3 * Plane));

            // Each column is a short run on a page of its own, which the processor cannot foresee.
            if (Sse.IsSupported && (sizeof(T) == 64 || (at & 7) == 0))
            {
                Prefetch(next, at);
                Prefetch(next + 4, at);
            }

            var first = T.Add(ref ones, Load<T>(c0 + at), Load<T>(c1 + at));
            var second = T.Add(ref ones, Load<T>(c2 + at), Load<T>(c3 + at));
            var firstHalf = T.Add(ref twos, first, second);
            first = T.Add(ref ones, Load<T>(c4 + at), Load<T>(c5 + at));
            second = T.Add(ref ones, Load<T>(c6 + at), Load<T>(c7 + at));
            var secondHalf = T.Add(ref twos, first, second);
            var noBorrow = T.Add(ref fours, firstHalf, secondHalf);

            *(T*)(alive + Plane) = ones;
            *(T*)(alive + (2 * Plane)) = twos;
            *(T*)(alive + (3 * Plane)) = fours;
            for (ulong* plane = alive + (4 * Plane), last = alive + (digits * Plane); plane <= last; plane += Plane)
            {
                var digit = *(T*)plane;
                *(T*)plane = digit ^ ~noBorrow;
                noBorrow |= digit;
            }

            var survivors = *(T*)alive & noBorrow;
            *(T*)alive = survivors;
            *kept = (int)at;
            kept += survivors.IsZero ? 0 : 1;
        }

        return (int)(kept - strips);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(ulong** columns, nint at)
    {
        Sse.Prefetch1(columns[0] + at);
        Sse.Prefetch1(columns[1] + at);
        Sse.Prefetch1(columns[2] + at);
        Sse.Prefetch1(columns[3] + at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T>(ulong* address)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(address);
}

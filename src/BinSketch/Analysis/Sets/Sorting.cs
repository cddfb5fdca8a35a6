using System.Runtime.CompilerServices;

namespace BinSketch.Analysis.Sets;

/// <summary>An item that is sorted by an integer.</summary>
internal interface IRadixItem
{
    ulong SortKey { get; }
}

/// <summary>Sorts that can be cancelled, which those of the framework cannot.</summary>
internal static class Sorting
{
    private const int DigitBits = 11;

    /// <summary>A stable radix sort.</summary>
    /// <param name="items">The items.</param>
    /// <param name="spare">As long as the items.</param>
    /// <param name="keyBits">No key has a higher bit set.</param>
    /// <param name="cancellation">Ends the work.</param>
    /// <returns>Whichever of the two spans holds the sorted items.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<T> ByKey<T>(Span<T> items, Span<T> spare, int keyBits, CancellationToken cancellation)
        where T : struct, IRadixItem
    {
        const int Mask = (1 << DigitBits) - 1;
        Span<int> next = stackalloc int[Mask + 1];
        for (var shift = 0; shift < keyBits; shift += DigitBits)
        {
            cancellation.ThrowIfCancellationRequested();
            next.Clear();
            foreach (ref var item in items)
            {
                next[(int)(item.SortKey >> shift) & Mask]++;
            }

            var start = 0;
            foreach (ref var slot in next)
            {
                var count = slot;
                slot = start;
                start += count;
            }

            foreach (ref var item in items)
            {
                spare[next[(int)(item.SortKey >> shift) & Mask]++] = item;
            }

            var sorted = spare;
            spare = items;
            items = sorted;
        }

        return items;
    }

    /// <summary>The items, lowest key first. Items with equal keys keep their order.</summary>
    public static T[] OrderBy<T>(T[] items, Converter<T, long> keyOf, CancellationToken cancellation) =>
        Array.ConvertAll(Order(Array.ConvertAll(items, keyOf), cancellation), index => items[index]);

    /// <summary>The indexes of some keys, lowest key first. Equal keys keep their order.</summary>
    public static int[] Order(long[] keys, CancellationToken cancellation)
    {
        var lowest = keys.DefaultIfEmpty().Min();
        var items = new KeyedIndex[keys.Length];
        var allBits = 0UL;
        for (var index = 0; index < keys.Length; index++)
        {
            items[index] = new((ulong)(keys[index] - lowest), index);
            allBits |= items[index].SortKey;
        }

        var keyBits = 64 - (int)ulong.LeadingZeroCount(allBits);
        var sorted = ByKey<KeyedIndex>(items, new KeyedIndex[items.Length], keyBits, cancellation);
        var order = new int[keys.Length];
        for (var index = 0; index < order.Length; index++)
        {
            order[index] = sorted[index].Index;
        }

        return order;
    }

    /// <summary>The indexes below a count, in the order of a comparison. Those that tie keep their order.</summary>
    public static int[] Order(int count, Comparison<int> compare, CancellationToken cancellation)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        try
        {
            Array.Sort(order, Compare);
        }
        catch (InvalidOperationException)
        {
            // The sort wraps what a comparison throws.
            cancellation.ThrowIfCancellationRequested();
            throw;
        }

        return order;

        int Compare(int a, int b)
        {
            cancellation.ThrowIfCancellationRequested();
            var result = compare(a, b);
            return result != 0 ? result : a - b;
        }
    }

    private readonly record struct KeyedIndex(ulong SortKey, int Index) : IRadixItem;
}

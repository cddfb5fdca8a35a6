using System.Numerics;

namespace BinSketch.Features;

/// <summary>Sets held as sorted spans without repeats.</summary>
internal static class SortedSet
{
    /// <summary>Sorts the values, moves the distinct ones to the front, and returns their number.</summary>
    public static int Make<T>(Span<T> values)
        where T : IBinaryInteger<T>
    {
        values.Sort();
        return DropRepeats(values);
    }

    /// <summary>
    /// As <see cref="Make"/>, for values that are spread evenly: their top bits put them nearly in order at once.
    /// </summary>
    public static int OfHashes(Span<ulong> hashes)
    {
        if (hashes.Length is < 16 or > 1024)
        {
            return Make(hashes);
        }

        var bits = BitOperations.Log2((uint)hashes.Length) + 2;
        Span<ushort> starts = stackalloc ushort[(1 << bits) + 1];
        Span<ulong> unsorted = stackalloc ulong[hashes.Length];
        hashes.CopyTo(unsorted);
        foreach (var hash in unsorted)
        {
            starts[(int)(hash >> (64 - bits)) + 1]++;
        }

        for (int bucket = 1, total = 0; bucket < starts.Length; bucket++)
        {
            starts[bucket] = (ushort)(total += starts[bucket]);
        }

        foreach (var hash in unsorted)
        {
            hashes[starts[(int)(hash >> (64 - bits))]++] = hash;
        }

        for (var next = 1; next < hashes.Length; next++)
        {
            for (var place = next; place > 0 && hashes[place - 1] > hashes[place]; place--)
            {
                (hashes[place - 1], hashes[place]) = (hashes[place], hashes[place - 1]);
            }
        }

        return DropRepeats(hashes);
    }

    public static int Intersection(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (a.Length > b.Length)
        {
            return Intersection(b, a);
        }

        return a.Length < b.Length / 16 ? ByLookUp(a, b) : ByMerge(a, b);
    }

    private static int DropRepeats<T>(Span<T> sorted)
        where T : IBinaryInteger<T>
    {
        var count = 0;
        foreach (var value in sorted)
        {
            if (count == 0 || sorted[count - 1] != value)
            {
                sorted[count++] = value;
            }
        }

        return count;
    }

    private static int ByLookUp(ReadOnlySpan<ulong> few, ReadOnlySpan<ulong> many)
    {
        var shared = 0;
        foreach (var value in few)
        {
            var place = many.BinarySearch(value);
            shared += place >= 0 ? 1 : 0;
            many = many[(place >= 0 ? place : ~place)..];
        }

        return shared;
    }

    /// <summary>Without branches: which of two hashes is lower cannot be predicted.</summary>
    private static int ByMerge(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        int i = 0,
            j = 0,
            steps = 0;
        for (; (uint)i < (uint)a.Length && (uint)j < (uint)b.Length; steps++)
        {
            var x = a[i];
            var y = b[j];
            i += x <= y ? 1 : 0;
            j += y <= x ? 1 : 0;
        }

        return i + j - steps;
    }
}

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
    /// Does what <see cref="Make"/> does, faster, for uniformly distributed values: a counting sort on the top bits
    /// puts them nearly in order, and an insertion sort finishes.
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

        var total = 0;
        for (var bucket = 1; bucket < starts.Length; bucket++)
        {
            total += starts[bucket];
            starts[bucket] = (ushort)total;
        }

        foreach (var hash in unsorted)
        {
            ref var slot = ref starts[(int)(hash >> (64 - bits))];
            hashes[slot] = hash;
            slot++;
        }

        for (var next = 1; next < hashes.Length; next++)
        {
            for (var slot = next; slot > 0 && hashes[slot - 1] > hashes[slot]; slot--)
            {
                (hashes[slot - 1], hashes[slot]) = (hashes[slot], hashes[slot - 1]);
            }
        }

        return DropRepeats(hashes);
    }

    /// <summary>Counts the values that two sorted sets share.</summary>
    public static int Intersection(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        if (a.Length > b.Length)
        {
            return Intersection(b, a);
        }

        return a.Length < b.Length / 16 ? ByLookUp(a, b) : ByMerge(a, b);
    }

    /// <summary>Enumerates the indexes in the first sorted set of the values that the second has too.</summary>
    public static SharedIndexEnumerator SharedIndexes(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b) => new(a, b);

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
            var position = many.BinarySearch(value);
            shared += position >= 0 ? 1 : 0;
            many = many[(position >= 0 ? position : ~position)..];
        }

        return shared;
    }

    /// <summary>
    /// Merges without branches, as the order of two hashes cannot be predicted. A shared value advances both indexes in
    /// one step, so the count is the total advance less the steps.
    /// </summary>
    private static int ByMerge(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        var i = 0;
        var j = 0;
        var steps = 0;
        for (; (uint)i < (uint)a.Length && (uint)j < (uint)b.Length; steps++)
        {
            var x = a[i];
            var y = b[j];
            i += x <= y ? 1 : 0;
            j += y <= x ? 1 : 0;
        }

        return i + j - steps;
    }

    /// <summary>Walks both sets in step, and skips ahead by binary search in a set that is much the larger.</summary>
    public ref struct SharedIndexEnumerator(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        private readonly ReadOnlySpan<ulong> _a = a;
        private readonly ReadOnlySpan<ulong> _b = b;
        private readonly bool _skipsInA = b.Length < a.Length / 16;
        private readonly bool _skipsInB = a.Length < b.Length / 16;
        private int _nextA;
        private int _nextB;

        public readonly int Current => _nextA - 1;

        public readonly SharedIndexEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            while (_nextA < _a.Length && _nextB < _b.Length)
            {
                var x = _a[_nextA];
                var y = _b[_nextB];
                if (_skipsInA && x < y)
                {
                    _nextA += CountBelow(_a[_nextA..], y);
                }
                else if (_skipsInB && y < x)
                {
                    _nextB += CountBelow(_b[_nextB..], x);
                }
                else
                {
                    _nextA += x <= y ? 1 : 0;
                    _nextB += y <= x ? 1 : 0;
                }

                if (x == y)
                {
                    return true;
                }
            }

            return false;
        }

        private static int CountBelow(ReadOnlySpan<ulong> sorted, ulong value)
        {
            var position = sorted.BinarySearch(value);
            return position >= 0 ? position : ~position;
        }
    }
}

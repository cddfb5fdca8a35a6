using System.Numerics;
using System.Runtime.CompilerServices;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// The baseline's tuned top k. It counts into reused bytes, a block that fits the cache at a time, starts at the
/// query's own size, skips the sizes that cannot compete, and looks for the counts that can with vectors. Dense lists
/// are counted from their bitmaps, unless the query has more features than a byte can count.
/// </summary>
internal sealed partial class InvertedIndex
{
    private const int BlockDocuments = 1 << 18;

    private readonly byte[] _byteCounters = new byte[BlockDocuments];
    private readonly ushort[] _wordCounters = new ushort[BlockDocuments];

    /// <summary>For one thread.</summary>
    public int[] TopJaccard(ulong[] features, int k) =>
        features.Length <= byte.MaxValue
            ? TopJaccard(features, k, _byteCounters)
            : TopJaccard(features, k, _wordCounters);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Count<T>(ReadOnlySpan<int> postings, int first, T[] counters)
        where T : unmanaged, IBinaryInteger<T>
    {
        fixed (T* start = counters)
        {
            var counts = start - first;
            var entry = 0;
            for (; entry + 4 <= postings.Length; entry += 4)
            {
                var four = postings.Slice(entry, 4);
                counts[four[0]]++;
                counts[four[1]]++;
                counts[four[2]]++;
                counts[four[3]]++;
            }

            foreach (var document in postings[entry..])
            {
                counts[document]++;
            }
        }
    }

    private static int CountBelow(int[] postings, int document)
    {
        var index = postings.AsSpan().BinarySearch(document);
        return index < 0 ? ~index : index;
    }

    private int[] TopJaccard<T>(ulong[] features, int k, T[] counters)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        List<int[]> lists = new(features.Length);
        List<byte[]> bitmaps = [];
        foreach (var feature in features)
        {
            if (!_ranks.TryGetValue(feature, out var rank))
            {
                continue;
            }

            if (counters is byte[] && _bitmaps[rank] is { } bitmap)
            {
                bitmaps.Add(bitmap);
            }
            else
            {
                lists.Add(_postings[rank]);
            }
        }

        PriorityQueue<int, double> best = new(k + 1);
        var blocks = (_sizes.Length + BlockDocuments - 1) / BlockDocuments;
        var own = Math.Min(FirstOfSize(features.Length), _sizes.Length - 1);
        for (var round = 0; round < 2 * blocks; round++)
        {
            var block = (own / BlockDocuments) + (round % 2 == 0 ? round / 2 : -(round + 1) / 2);
            if (block < 0 || block >= blocks)
            {
                continue;
            }

            var first = block * BlockDocuments;
            var end = Math.Min(_sizes.Length, first + BlockDocuments);
            var nearest = Math.Clamp(features.Length, _sizes[first], _sizes[end - 1]);
            if ((double)Math.Min(nearest, features.Length) / Math.Max(nearest, features.Length) <= Floor(best, k))
            {
                continue;
            }

            counters.AsSpan(0, end - first).Clear();
            PostingBitmap.Count(bitmaps, first, end, _byteCounters);
            foreach (var list in lists)
            {
                Count(
                    blocks == 1 ? list : list.AsSpan(CountBelow(list, first)..CountBelow(list, end)),
                    first,
                    counters
                );
            }

            var middle = Math.Clamp(own, first, end);
            Select(counters, first, middle..end, features.Length, best, k);
            Select(counters, first, first..middle, features.Length, best, k);
        }

        return [.. best.UnorderedItems.Select(hit => hit.Element)];
    }

    private static double Floor(PriorityQueue<int, double> best, int k) =>
        best.Count == k && best.TryPeek(out _, out var score) ? score : 0;

    /// <summary>Sizes rise with the documents, so the first of a stretch needs the lowest count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select<T>(
        T[] counters,
        int first,
        Range documents,
        int querySize,
        PriorityQueue<int, double> best,
        int k
    )
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        const int Stretch = 1024;
        var floor = Floor(best, k);
        var document = documents.Start.Value;
        while (document < documents.End.Value)
        {
            var needed = (int)((floor / (1 + floor) * (querySize + _sizes[document])) - 1e-9) + 1;
            var length = Math.Min(Stretch, documents.End.Value - document);
            var found = counters
                .AsSpan(document - first, length)
                .IndexOfAnyInRange(T.CreateSaturating(needed), T.MaxValue);
            if (found < 0)
            {
                document += length;
                continue;
            }

            document += found;
            var shared = int.CreateTruncating(counters[document - first]);
            var score = (double)shared / (querySize + _sizes[document] - shared);
            if (score > floor)
            {
                best.Enqueue(_numbers[document], score);
                if (best.Count > k)
                {
                    best.Dequeue();
                }

                floor = Floor(best, k);
            }

            document++;
        }
    }
}

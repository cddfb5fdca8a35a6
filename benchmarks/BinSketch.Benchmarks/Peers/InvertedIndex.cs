using System.Runtime.InteropServices;
using BinSketch.Benchmarks.Harness;
using BinSketch.Search;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// An exact baseline, all in memory. Features are numbered from the rarest, and documents from the smallest. A Jaccard
/// threshold search reads the lists of the query's prefix within the possible sizes, drops what the positions rule out,
/// and verifies the rest.
/// </summary>
internal sealed partial class InvertedIndex
{
    private const int UnknownRank = -1;

    private readonly Dictionary<ulong, int> _ranks;
    private readonly int[] _numbers;
    private readonly int[] _sizes;
    private readonly int[][] _sets;
    private readonly int[][] _postings;
    private readonly byte[]?[] _bitmaps;
    private readonly ushort[][] _positions;
    private readonly int[] _seenBy;
    private int _searches;

    /// <param name="sets">Read once, so that they need not all be held.</param>
    public InvertedIndex(IEnumerable<ulong[]> sets)
    {
        // Features are first numbered as they are met, and then again by rarity.
        _ranks = [];
        List<int> counts = [];
        int[][] numbered = [.. sets.Select(set => Number(set, counts))];
        int[] byRarity = [.. Enumerable.Range(0, counts.Count).OrderBy(number => counts[number])];
        var rankOf = new int[byRarity.Length];
        for (var rank = 0; rank < byRarity.Length; rank++)
        {
            rankOf[byRarity[rank]] = rank;
        }

        _ranks = _ranks.ToDictionary(entry => entry.Key, entry => rankOf[entry.Value]);
        Parallel.ForEach(numbered, set =>
        {
            foreach (ref var feature in set.AsSpan())
            {
                feature = rankOf[feature];
            }

            Array.Sort(set);
        });
        _numbers = [.. Enumerable.Range(0, numbered.Length).OrderBy(number => numbered[number].Length)];
        _sets = Array.ConvertAll(_numbers, number => numbered[number]);
        _sizes = Array.ConvertAll(_sets, set => set.Length);
        _seenBy = new int[_sets.Length];
        _postings = [.. byRarity.Select(number => new int[counts[number]])];
        _positions = [.. byRarity.Select(number => new ushort[counts[number]])];
        var filled = new int[byRarity.Length];
        for (var document = 0; document < _sets.Length; document++)
        {
            for (var position = 0; position < _sizes[document]; position++)
            {
                var rank = _sets[document][position];
                _postings[rank][filled[rank]] = document;
                _positions[rank][filled[rank]] = checked((ushort)position);
                filled[rank]++;
            }
        }

        _bitmaps = Array.ConvertAll(_postings, list => PostingBitmap.Of(list, _sets.Length));
    }

    /// <summary>
    /// The sets, the postings with their positions and bitmaps, and the dictionary; not the overhead of the arrays.
    /// </summary>
    public long Bytes =>
        (10 * _sizes.Sum(size => (long)size))
        + (12L * _sizes.Length)
        + (24L * _ranks.Count)
        + _bitmaps.Sum(bitmap => bitmap?.LongLength ?? 0);

    /// <summary>The fastest way that it has for a Jaccard search without a filter.</summary>
    public int[] Search(ulong[] features, Workload workload) =>
        workload.Threshold is { } threshold ? [.. AtLeast(features, threshold)] : TopJaccard(features, Workload.K);

    public List<int> AtLeast(ulong[] features, double threshold)
    {
        const double Slack = 1e-9;
        var query = Ranked(features);
        var found = new List<int>();
        var first = FirstOfSize((threshold * query.Length) - Slack);
        var end = FirstOfSize((query.Length / threshold) + Slack);
        _searches++;
        for (
            var position = 0;
            position < query.Length && query.Length - position >= (threshold * query.Length) - Slack;
            position++
        )
        {
            var rank = query[position];
            if (rank == UnknownRank)
            {
                continue;
            }

            var postings = _postings[rank];
            var positions = _positions[rank];
            var start = postings.AsSpan().BinarySearch(first);
            for (var entry = start < 0 ? ~start : start; entry < postings.Length && postings[entry] < end; entry++)
            {
                var document = postings[entry];
                var needed = (int)
                    Math.Ceiling((threshold / (1 + threshold) * (query.Length + _sizes[document])) - Slack);
                if (
                    Math.Min(query.Length - position, _sizes[document] - positions[entry]) >= needed
                    && _seenBy[document] != _searches
                )
                {
                    _seenBy[document] = _searches;
                    if (SharesAtLeast(query.AsSpan(position), _sets[document].AsSpan(positions[entry]), needed))
                    {
                        found.Add(_numbers[document]);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>
    /// Counts every intersection from the whole lists, so it serves any measure, and is the benchmark's truth.
    /// </summary>
    public List<(int Document, double Score)> TopK(ulong[] features, Workload workload, double floor, int k)
    {
        var shared = new ushort[_sizes.Length];
        foreach (var rank in Ranked(features))
        {
            foreach (var document in rank == UnknownRank ? [] : _postings[rank])
            {
                shared[document]++;
            }
        }

        PriorityQueue<int, double> best = new();
        for (var document = 0; document < shared.Length; document++)
        {
            var score = workload.Score(shared[document], features.Length, _sizes[document]);
            if (score >= floor && workload.Allows(_numbers[document]))
            {
                best.Enqueue(_numbers[document], score);
                if (best.Count > k)
                {
                    best.TryDequeue(out _, out floor);
                }
            }
        }

        return [.. best.UnorderedItems];
    }

    /// <summary>
    /// Whether two sorted sets share at least so many features. It stops as soon as either side has too few features
    /// left.
    /// </summary>
    private static bool SharesAtLeast(ReadOnlySpan<int> a, ReadOnlySpan<int> b, int needed)
    {
        var i = 0;
        var j = 0;
        while (needed > 0 && Math.Min(a.Length - i, b.Length - j) >= needed)
        {
            var x = a[i];
            var y = b[j];
            i += x <= y ? 1 : 0;
            j += y <= x ? 1 : 0;
            needed -= x == y ? 1 : 0;
        }

        return needed <= 0;
    }

    private int[] Number(ulong[] set, List<int> counts)
    {
        var numbers = new int[set.Length];
        for (var index = 0; index < set.Length; index++)
        {
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_ranks, set[index], out var isKnown);
            if (!isKnown)
            {
                number = counts.Count;
                counts.Add(0);
            }

            counts[number]++;
            numbers[index] = number;
        }

        return numbers;
    }

    private int FirstOfSize(double size)
    {
        var low = 0;
        var high = _sizes.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_sizes[middle] >= size)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>The features' ranks, rarest first. A feature that no document has sorts first.</summary>
    private int[] Ranked(ulong[] features)
    {
        var ranks = Array.ConvertAll(features, feature => _ranks.GetValueOrDefault(feature, UnknownRank));
        Array.Sort(ranks);
        return ranks;
    }
}

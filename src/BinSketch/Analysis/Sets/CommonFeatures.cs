using System.Numerics;
using System.Runtime.InteropServices;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// Finds the features that more than a number of sets have. Shared counters first rule out most features, and the rest
/// are counted exactly, in as many ranges of hashes as the memory requires.
/// </summary>
internal sealed class CommonFeatures
{
    /// <summary>About what a dictionary takes for an entry, with room to grow.</summary>
    private const int BytesPerCandidate = 96;

    /// <summary>With this many counters for each feature that could be common, few pass the limit by chance.</summary>
    private const int CountersPerCommon = 16;

    private readonly SetList _sets;
    private readonly int _limit;
    private readonly JobContext _job;

    /// <summary>By the top bits of a feature: at least the number of its sets, or else more than the limit.</summary>
    private readonly int[] _counters;
    private readonly int _shift;

    /// <param name="sets">Its references are not counted.</param>
    /// <param name="limit">The most sets that a feature may be in without being common.</param>
    /// <param name="job">The counting takes up to half of its memory.</param>
    public CommonFeatures(SetList sets, int limit, JobContext job)
    {
        _sets = sets;
        _limit = limit;
        _job = job;
        var mostCommon = sets.Sizes.Sum(size => (long)size) / (limit + 1L);
        var counters = Math.Min(Math.Max(1 << 16, mostCommon * CountersPerCommon), job.MemoryBytes / 4 / sizeof(int));
        var bits = Math.Clamp(BitOperations.Log2((ulong)counters), 1, 28);
        _counters = new int[1 << bits];
        _shift = 64 - bits;
    }

    /// <summary>The common features of each range of hashes that has any. Usually one range is enough.</summary>
    public IEnumerable<HashSet<ulong>> InRanges()
    {
        ForEachSet(CountRoughly);
        var hasMore = Array.Exists(_counters, counter => counter > _limit);
        ulong first = 0;
        while (hasMore)
        {
            var (counts, last) = CountExactly(first);
            HashSet<ulong> common = [.. counts.Where(entry => entry.Value > _limit).Select(entry => entry.Key)];
            if (common.Count > 0)
            {
                yield return common;
            }

            hasMore = last != ulong.MaxValue;
            first = last + 1;
        }
    }

    /// <summary>Whether the rough count leaves it open that a feature is common. Any thread may ask.</summary>
    public bool MayBeCommon(ulong feature) => _counters[feature >> _shift] > _limit;

    private void CountRoughly(ReadOnlySpan<ulong> features)
    {
        foreach (var feature in features)
        {
            ref var counter = ref _counters[feature >> _shift];
            counter += counter <= _limit ? 1 : 0;
        }
    }

    /// <summary>Counts the candidates from a hash on. The range is halved whenever they outgrow the memory.</summary>
    private (Dictionary<ulong, int> Counts, ulong Last) CountExactly(ulong first)
    {
        var capacity = Math.Max(2, _job.MemoryBytes / 4 / BytesPerCandidate);
        Dictionary<ulong, int> counts = [];
        var last = ulong.MaxValue;
        ForEachSet(features =>
        {
            foreach (var feature in features)
            {
                if (MayBeCommon(feature) && feature >= first && feature <= last)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, feature, out _)++;
                    HalveWhileFull();
                }
            }
        });
        return (counts, last);

        void HalveWhileFull()
        {
            while (counts.Count > capacity)
            {
                last = first + ((last - first) / 2);
                foreach (var feature in counts.Keys.Where(feature => feature > last))
                {
                    counts.Remove(feature);
                }
            }
        }
    }

    private void ForEachSet(Action<ReadOnlySpan<ulong>> count)
    {
        _job.Progress.Expect(_sets.Own);
        using var reader = _sets.OpenReader();
        for (var ordinal = _sets.References; ordinal < _sets.Count; ordinal++)
        {
            _job.Cancellation.ThrowIfCancellationRequested();
            count(reader.ReadFeatures(ordinal));
            _job.Progress.Advance();
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis;

/// <summary>
/// Finds the features that more than a number of sets have. Shared counters first rule out most features. The rest go
/// to buckets by their hashes, and each bucket is counted exactly.
/// </summary>
internal sealed class CommonFeatures
{
    /// <summary>About what a hash table takes for an entry, with room to grow.</summary>
    private const int BytesPerEntry = 40;

    /// <summary>With this many counters for each feature that could be common, few pass the limit by chance.</summary>
    private const int CountersPerCommon = 16;

    private const int MinBuckets = 256;
    private const int MaxBuckets = 1 << 14;

    private readonly SetList _sets;
    private readonly int _limit;
    private readonly JobContext _job;
    private readonly long _features;

    /// <summary>By the top bits of a feature: at least the number of its sets, or else more than the limit.</summary>
    private readonly int[] _counters;
    private readonly int _shift;

    /// <param name="sets">Its references are not counted.</param>
    /// <param name="limit">The most sets that a feature may be in without being common.</param>
    /// <param name="job">The counting takes up to three quarters of its memory.</param>
    public CommonFeatures(SetList sets, int limit, JobContext job)
    {
        _sets = sets;
        _limit = limit;
        _job = job;
        _features = sets.Sizes.Sum(size => (long)size);
        var wanted = Math.Max(1 << 16, _features / (limit + 1L) * CountersPerCommon);
        var bits = Math.Clamp(BitOperations.Log2((ulong)Math.Min(wanted, job.MemoryBytes / 8 / sizeof(int))), 1, 28);
        _counters = new int[1 << bits];
        _shift = 64 - bits;
    }

    /// <summary>
    /// The common features, in as many parts as the memory requires, which is usually one. A part is valid until the
    /// next is asked for.
    /// </summary>
    public IEnumerable<HashSet<ulong>> InParts()
    {
        ForEachSet(CountRoughly);
        var capacity = Math.Max(1, _job.MemoryBytes / 4 / BytesPerEntry);
        var buckets = (int)Math.Clamp(4 * _features / capacity, MinBuckets, MaxBuckets);
        using var candidates = new SpillBuckets<ulong>(buckets, _job.MemoryBytes / 4, _job.ScratchDirectory);
        Distribute(candidates);

        ulong[] buffer = [];
        Dictionary<ulong, int> counts = [];
        HashSet<ulong> common = [];
        for (var bucket = 0; bucket < buckets; bucket++)
        {
            _job.Cancellation.ThrowIfCancellationRequested();
            CountExactly(candidates.Read(bucket, ref buffer), counts, common);
            if (common.Count >= capacity || (bucket == buckets - 1 && common.Count > 0))
            {
                yield return common;
                common.Clear();
            }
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

    private void Distribute(SpillBuckets<ulong> candidates)
    {
        using var writer = new SpillBuckets<ulong>.Writer(candidates);
        ForEachSet(features =>
        {
            foreach (var feature in features)
            {
                if (MayBeCommon(feature))
                {
                    writer.AddByHash(feature, feature);
                }
            }
        });
        writer.Flush();
    }

    private void CountExactly(ReadOnlySpan<ulong> bucket, Dictionary<ulong, int> counts, HashSet<ulong> common)
    {
        counts.Clear();
        foreach (var feature in bucket)
        {
            ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(counts, feature, out _);
            if (count == _limit)
            {
                common.Add(feature);
            }

            count++;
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

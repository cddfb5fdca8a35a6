using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Scratch;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// How many sets of a list have each feature, for a job that indexes only some of them at a time. The table takes up to
/// a quarter of the job's memory, and the rest of it goes to disk. Any thread may read it.
/// </summary>
internal sealed class FrequencyTable : IDisposable
{
    /// <summary>Counted with their repeats, so a bucket has fewer entries.</summary>
    private const int FeaturesPerBucket = 32;

    private const int MaxBucketBits = 22;

    private readonly SpillFile _entries;
    private readonly (long Address, int Entries)[] _buckets;
    private readonly int _bucketBits;
    private readonly int _sets;

    private FrequencyTable(SetList sets, JobContext job)
    {
        var features = sets.Sizes.Sum(size => (long)size);
        _sets = sets.Count;
        _bucketBits = Math.Clamp(BitOperations.Log2((ulong)features / FeaturesPerBucket), 1, MaxBucketBits);
        _buckets = new (long, int)[1 << _bucketBits];
        _entries = new(Math.Min(job.MemoryBytes / 4, (features + 1) * Unsafe.SizeOf<Entry>()), job.ScratchDirectory);
    }

    public static FrequencyTable Of(SetList sets, JobContext job)
    {
        using var sorter = new DiskSorter<ulong>(job.ScratchDirectory);
        using (var reader = sets.OpenReader())
        {
            for (var ordinal = 0; ordinal < sets.Count; ordinal++)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                foreach (var feature in reader.ReadFeatures(ordinal))
                {
                    sorter.Add(feature);
                }
            }
        }

        var table = new FrequencyTable(sets, job);
        return table.DisposeOnError(() => table.Fill(sorter.Sorted(), job.Cancellation));
    }

    public Frequencies Count(ulong[] features)
    {
        var counts = new long[features.Length];
        Entry[] buffer = [];
        for (var index = 0; index < features.Length; index++)
        {
            var (address, length) = _buckets[BucketOf(features[index])];
            buffer = buffer.Length < length ? new Entry[2 * length] : buffer;
            var bucket = buffer.AsSpan(0, length);
            if (length > 0)
            {
                _entries.Read(address, MemoryMarshal.AsBytes(bucket));
            }

            foreach (var entry in bucket)
            {
                counts[index] += entry.Feature == features[index] ? entry.Sets : 0;
            }
        }

        return new Frequencies(_sets, counts);
    }

    public void Dispose() => _entries.Dispose();

    private int BucketOf(ulong feature) => (int)(feature >> (64 - _bucketBits));

    /// <param name="features">Those of all sets, sorted, with their repeats.</param>
    /// <param name="cancellation">Ends the work.</param>
    private FrequencyTable Fill(IEnumerable<ulong> features, CancellationToken cancellation)
    {
        List<Entry> bucket = [];
        foreach (var feature in features)
        {
            if (bucket is [.., var last] && last.Feature == feature)
            {
                bucket[^1] = last with { Sets = last.Sets + 1 };
                continue;
            }

            if (bucket is [var first, ..] && BucketOf(first.Feature) != BucketOf(feature))
            {
                cancellation.ThrowIfCancellationRequested();
                Store(bucket);
            }

            bucket.Add(new Entry(feature, Sets: 1));
        }

        Store(bucket);
        return this;
    }

    private void Store(List<Entry> bucket)
    {
        if (bucket is [var first, ..])
        {
            var address = _entries.Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(bucket)));
            _buckets[BucketOf(first.Feature)] = (address, bucket.Count);
            bucket.Clear();
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Entry(ulong Feature, int Sets);
}

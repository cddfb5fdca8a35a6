using BinSketch.Analysis.Sets;
using BinSketch.Features;

namespace BinSketch.Analysis.Join;

/// <summary>Two numbers that are not negative, packed so that pairs sort by the first and then the second.</summary>
internal readonly record struct NumberPair(long Packed)
{
    public NumberPair(int first, int second)
        : this(((long)first << 32) | (uint)second) { }

    public int First => (int)(Packed >> 32);

    public int Second => (int)Packed;
}

/// <summary>Pairs of numbers, which are written in any order and read back sorted and without repeats.</summary>
internal sealed class PairBuckets : IDisposable
{
    private const int MinFirstsPerBucket = 2048;
    private const int MaxBuckets = 1024;

    private readonly SpillBuckets<long> _pairs;
    private readonly int _firstsPerBucket;

    /// <param name="firsts">Every first number is below this.</param>
    /// <param name="job">An eighth of its memory is used.</param>
    public PairBuckets(int firsts, JobContext job)
    {
        _firstsPerBucket = Math.Max(MinFirstsPerBucket, (firsts / MaxBuckets) + 1);
        _pairs = new((firsts / _firstsPerBucket) + 1, job.MemoryBytes / 8, job.ScratchDirectory);
    }

    /// <summary>Each bucket holds a range of first numbers, and the ranges rise.</summary>
    public int Buckets => _pairs.Buckets;

    public NumberPair[] Read(int bucket)
    {
        var packed = new long[_pairs.CountOf(bucket)];
        _pairs.Read(bucket, packed);
        return Array.ConvertAll(packed[..SortedSet.Make(packed.AsSpan())], pair => new NumberPair(pair));
    }

    public IEnumerable<NumberPair> ReadAll() => Enumerable.Range(0, Buckets).SelectMany(Read);

    public void Dispose() => _pairs.Dispose();

    /// <inheritdoc cref="SpillBuckets{T}.Writer"/>
    internal sealed class Writer(PairBuckets buckets) : IDisposable
    {
        private readonly SpillBuckets<long>.Writer _writer = new(buckets._pairs);

        public void Add(NumberPair pair) => _writer.Add(pair.First / buckets._firstsPerBucket, pair.Packed);

        public void Flush() => _writer.Flush();

        public void Dispose() => _writer.Dispose();
    }
}

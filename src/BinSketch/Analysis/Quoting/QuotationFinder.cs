using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Features;

namespace BinSketch.Analysis.Quoting;

/// <summary>
/// Finds the texts that share a run of words with a reference, or hold the whole of a shorter reference. The runs of
/// the references, and those of the other texts that pass a filter, go to buckets by their hashes. Each bucket is then
/// sorted on its own, so neither side has to fit the memory.
/// </summary>
internal sealed class QuotationFinder : IDisposable
{
    private const int MinBuckets = 256;
    private const int MaxBuckets = 1 << 14;

    private readonly SetSource _source;
    private readonly int _length;
    private readonly JobContext _job;
    private readonly RunFilter _filter;
    private readonly SpillBuckets<Run> _runs;

    private QuotationFinder(SetSource source, int length, JobContext job)
    {
        _source = source;
        _length = length;
        _job = job;
        var sizes = source.Sets.Sizes;
        _filter = new RunFilter(sizes.Take(source.Sets.References).Sum(size => (long)size), job.MemoryBytes / 4);

        var mostBytes = sizes.Sum(size => (long)size) * Unsafe.SizeOf<Run>();
        var bucketBytes = Math.Max(1, job.MemoryBytes / 32 / Environment.ProcessorCount);
        var buckets = (int)Math.Clamp(mostBytes / bucketBytes, MinBuckets, MaxBuckets);
        _runs = new SpillBuckets<Run>(buckets, job.MemoryBytes / 2, job.ScratchDirectory);
    }

    /// <param name="source">In place of its features, each text has its <see cref="WordSequence"/>.</param>
    /// <param name="length">The number of words in a run, up to <see cref="RunHasher.MaxLength"/>.</param>
    /// <param name="testSetOf">The number of each reference's test set. The numbers never fall.</param>
    /// <param name="job">Bounds the memory.</param>
    public static Quotations Find(SetSource source, int length, int[] testSetOf, JobContext job)
    {
        var texts = source.Sets;
        var found = new Quotations(texts.Count, testSetOf);
        using var finder = new QuotationFinder(source, length, job);
        job.Progress.Expect(texts.Count + finder._runs.Buckets);
        finder.Distribute(0, texts.References);
        finder.Distribute(texts.References, texts.Own);
        Workers.Run(
            finder._runs.Buckets,
            () => new Matcher(finder, found),
            (matcher, bucket) => matcher.Match(bucket),
            job.Cancellation
        );
        return found;
    }

    public void Dispose()
    {
        _filter.Dispose();
        _runs.Dispose();
    }

    private void Distribute(int first, int count) =>
        Workers.Run(
            count,
            () => new Scanner(this),
            (scanner, index) => scanner.Scan(first + index),
            _job.Cancellation,
            finish: scanner => scanner.Flush()
        );

    /// <summary>A run of words, and the ordinal of a text that has it.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Run(ulong Hash, int Ordinal) : IComparable<Run>
    {
        public int CompareTo(Run other) =>
            Hash == other.Hash ? Ordinal.CompareTo(other.Ordinal) : Hash.CompareTo(other.Hash);
    }

    /// <summary>Finds the runs of a bucket that both a reference and another text have, on one thread.</summary>
    private sealed class Matcher(QuotationFinder finder, Quotations found) : IDisposable
    {
        private readonly SetList _all = finder._source.Sets;
        private readonly HashSet<ulong> _sought = [];
        private readonly List<int> _references = [];
        private readonly List<int> _texts = [];
        private Run[] _buffer = [];

        public void Match(int bucket)
        {
            var runs = WithoutUnsought(finder._runs.Read(bucket, ref _buffer));
            runs.Sort();
            for (var index = 0; index < runs.Length; index++)
            {
                var (hash, ordinal) = runs[index];
                (ordinal < _all.References ? _references : _texts).Add(ordinal);
                if (index + 1 == runs.Length || runs[index + 1].Hash != hash)
                {
                    EndRun();
                }
            }

            finder._job.Progress.Advance();
        }

        public void Dispose() => _buffer = [];

        /// <summary>Most runs of large references are in no text, and leaving them out saves sorting them.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Span<Run> WithoutUnsought(Span<Run> runs)
        {
            _sought.Clear();
            foreach (var run in runs)
            {
                if (run.Ordinal >= _all.References)
                {
                    _sought.Add(run.Hash);
                }
            }

            var count = 0;
            foreach (var run in runs)
            {
                runs[count] = run;
                count += _sought.Contains(run.Hash) ? 1 : 0;
            }

            return runs[..count];
        }

        private void EndRun()
        {
            if (_references.Count > 0 && _texts.Count > 0)
            {
                found.Add(Math.Min(finder._length, _all.Sizes[_references[0]]), _references, _texts);
            }

            _references.Clear();
            _texts.Clear();
        }
    }

    /// <summary>Puts the runs of texts into the buckets, on one thread.</summary>
    private sealed class Scanner(QuotationFinder finder) : IDisposable
    {
        private readonly ISetReader _reader = finder._source.Sets.OpenReader();
        private readonly SpillBuckets<Run>.Writer _writer = new(finder._runs);
        private readonly RunFilter _filter = finder._filter;
        private readonly RunHasher _hasher = new();
        private readonly List<ulong> _hashes = [];
        private readonly ulong[] _batch = new ulong[1024];

        public void Scan(int ordinal)
        {
            var words = _reader.ReadFeatures(ordinal);
            _hasher.Start(words, finder._source.BlockOf?[ordinal] ?? 0);
            _hashes.Clear();
            if (ordinal < finder._source.Sets.References)
            {
                CollectAllRuns(words);
            }
            else
            {
                CollectCandidates(words);
            }

            var hashes = CollectionsMarshal.AsSpan(_hashes);
            foreach (var hash in hashes[..SortedSet.OfHashes(hashes)])
            {
                _writer.AddByHash(hash, new Run(hash, ordinal));
            }

            finder._job.Progress.Advance();
        }

        public void Flush() => _writer.Flush();

        public void Dispose()
        {
            _reader.Dispose();
            _writer.Dispose();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CollectAllRuns(ReadOnlySpan<ulong> words)
        {
            var length = Math.Min(finder._length, words.Length);
            for (var start = 0; length > 0 && start + length <= words.Length; start++)
            {
                var hash = _hasher.HashOf(start, length);
                _filter.Add(hash, words[start], length);
                _hashes.Add(hash);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CollectCandidates(ReadOnlySpan<ulong> words)
        {
            var count = 0;
            for (var start = 0; start < words.Length; start++)
            {
                for (var lengths = _filter.LengthsFrom(words[start]); lengths != 0; lengths &= lengths - 1)
                {
                    var length = BitOperations.TrailingZeroCount(lengths) + 1;
                    if (start + length > words.Length)
                    {
                        break;
                    }

                    _batch[count++] = _hasher.HashOf(start, length);
                }

                if (count > _batch.Length - RunHasher.MaxLength || start + 1 == words.Length)
                {
                    _hashes.AddRange(_filter.Sift(_batch.AsSpan(0, count)));
                    count = 0;
                }
            }
        }
    }
}

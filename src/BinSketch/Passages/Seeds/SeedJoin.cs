using System.Runtime.CompilerServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Passages.Model;

namespace BinSketch.Passages.Seeds;

/// <summary>
/// Turns equal seeds into hits, in buckets by their document. A seed meets only the first texts that have it, so the
/// hits grow with the texts and not with their square, even if all have one sentence.
/// </summary>
internal sealed class SeedJoin(TextList texts, JobContext job)
{
    /// <summary>Triples are many, and often shared by chance, so they meet fewer texts than exact runs do.</summary>
    private const int TextsPerTriple = 12;

    /// <summary>How many of a seed's places in one text are met.</summary>
    private const int PlacesPerText = 3;

    /// <summary>A radix sort on these bits leaves few seeds to be compared.</summary>
    private const int SortedBits = 22;

    public void Run(SpillBuckets<Seed> seeds, SpillBuckets<Hit> hits) =>
        Workers.Run(
            seeds.Buckets,
            () => new Worker(hits),
            (worker, bucket) => Join(worker.Read(seeds, bucket), worker),
            job.Cancellation,
            stepsPerThread: 1,
            finish: worker => worker.Hits.Flush()
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(Span<Seed> bucket, Worker worker)
    {
        const ulong Mask = (1 << SortedBits) - 1;
        var seeds = Sorting.ByKey(bucket, worker.Spare(bucket.Length), SortedBits, job.Cancellation);
        for (int start = 0, end; start < seeds.Length; start = end)
        {
            end = start + 1;
            while (end < seeds.Length && ((seeds[end].Key ^ seeds[start].Key) & Mask) == 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                seeds[start..end].Sort();
                JoinSorted(seeds[start..end], worker);
            }
        }

        job.Progress.Advance();
    }

    /// <summary>Each seed meets the targets before it, which are seeds with its key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinSorted(ReadOnlySpan<Seed> seeds, Worker worker)
    {
        var targets = worker.Targets;
        var targetTexts = 0;
        var place = 0;
        for (var index = 0; index < seeds.Length; index++)
        {
            var seed = seeds[index];
            var opensKey = index == 0 || seeds[index - 1].Key != seed.Key;
            if (opensKey)
            {
                targets.Clear();
                targetTexts = 0;
            }

            var isDocument = seed.Text >= texts.References;
            if (isDocument)
            {
                worker.Meet(seed);
            }

            place = opensKey || seeds[index - 1].Text != seed.Text ? 1 : place + 1;
            targetTexts += place == 1 ? 1 : 0;
            var maxTexts = seed.IsRun ? PassageLimits.TextsPerPassage : TextsPerTriple;
            if ((texts.ComparesOwn || !isDocument) && place <= PlacesPerText && targetTexts <= maxTexts)
            {
                targets.Add(seed);
            }
        }
    }

    /// <summary>One thread's buffers.</summary>
    private sealed class Worker(SpillBuckets<Hit> hits) : IDisposable
    {
        private Seed[] _seeds = [];
        private Seed[] _spare = [];

        public SpillBuckets<Hit>.Writer Hits { get; } = new(hits);

        public List<Seed> Targets { get; } = [];

        public Span<Seed> Read(SpillBuckets<Seed> seeds, int bucket) => seeds.Read(bucket, ref _seeds);

        public Span<Seed> Spare(int length)
        {
            _spare = _spare.Length < length ? new Seed[_seeds.Length] : _spare;
            return _spare.AsSpan(0, length);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Meet(in Seed seed)
        {
            foreach (var target in Targets)
            {
                if (target.Text != seed.Text)
                {
                    Hits.Add(seed.Text % hits.Buckets, new Hit(seed.Text, target.Text, seed.Position, target.Position));
                }
            }
        }

        public void Dispose() => Hits.Dispose();
    }
}

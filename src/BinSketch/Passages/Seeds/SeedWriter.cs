using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Passages.Model;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Seeds;

/// <summary>
/// Cuts all texts on all cores. It stores their words, and puts their seeds in buckets by their keys.
/// </summary>
internal sealed class SeedWriter(TextList texts, WordRarity rarity, IgnoredText ignored, JobContext job)
{
    /// <summary>English has about one seed for every three characters, and Chinese up to three for each.</summary>
    public const int CharactersPerSeed = 3;

    public void Write(WordStore words, SpillBuckets<Seed> seeds)
    {
        // A reference's seed that no document has can meet nothing.
        using var wanted = texts.ComparesOwn
            ? null
            : new FeatureFilter(texts.DocumentCharacters / CharactersPerSeed, job);
        Write(texts.References, texts.Documents, words, seeds, wanted);
        Write(0, texts.References, words, seeds, wanted);
    }

    private void Write(int first, int count, WordStore words, SpillBuckets<Seed> seeds, FeatureFilter? wanted) =>
        Workers.Run(
            count,
            () => new Worker(seeds),
            (worker, index) => Write(first + index, worker, words, wanted),
            job.Cancellation,
            stepsPerThread: 1,
            finish: worker => worker.Buckets.Flush()
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(int text, Worker worker, WordStore store, FeatureFilter? wanted)
    {
        WordReader.Read(texts.Read(text, 0, texts.LengthOf(text)), worker.Words);
        var ignoredWords = ignored.Mark(worker.Words);
        var words = CollectionsMarshal.AsSpan(worker.Words);
        rarity.Rate(words);
        store.Add(text, words, ignoredWords);

        Seeder.Make(text, words, worker.Seeds);
        var isReference = text < texts.References;
        foreach (var seed in CollectionsMarshal.AsSpan(worker.Seeds))
        {
            if (!isReference)
            {
                wanted?.Add(seed.Key >> 1);
            }
            else if (!wanted!.MayHave(seed.Key >> 1))
            {
                continue;
            }

            worker.Buckets.AddByHash(seed.Key, seed);
        }

        job.Progress.Advance();
    }

    /// <summary>One thread's buffers.</summary>
    private sealed class Worker(SpillBuckets<Seed> seeds) : IDisposable
    {
        public List<Word> Words { get; } = [];

        public List<Seed> Seeds { get; } = [];

        public SpillBuckets<Seed>.Writer Buckets { get; } = new(seeds);

        public void Dispose() => Buckets.Dispose();
    }
}

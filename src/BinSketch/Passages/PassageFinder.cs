using System.Runtime.CompilerServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Passages.Model;
using BinSketch.Passages.Seeds;
using BinSketch.Passages.Words;

namespace BinSketch.Passages;

/// <summary>
/// Finds the passages that texts share, as docs/internals/passages.md describes. Each stage hands the next its items in
/// buckets, which go to disk where they pass their share of the memory.
/// </summary>
internal static class PassageFinder
{
    /// <summary>
    /// Fewer would not keep all cores busy, and more would make each thread's buffers miss the cache.
    /// </summary>
    private const int UsualBuckets = 256;

    public static IFoundPassages Find(PassageTexts input, JobContext job)
    {
        var texts = new TextList(input);
        var quarter = job.MemoryBytes / 4;
        var seedBuckets = SeedBucketsFor(texts, job);
        var documentBuckets = Math.Clamp(texts.Documents, 1, 2 * seedBuckets);
        job.Progress.Expect(texts.Count + seedBuckets + (2L * documentBuckets));

        using var words = new WordStore(texts.Count, quarter, job.ScratchDirectory);
        using var findings = new SpillBuckets<Finding>(documentBuckets, quarter / 2, job.ScratchDirectory);
        using (var hits = new SpillBuckets<Hit>(documentBuckets, quarter, job.ScratchDirectory))
        {
            using (var seeds = new SpillBuckets<Seed>(seedBuckets, quarter, job.ScratchDirectory))
            {
                var rarity = WordRarity.Of(texts, job.Cancellation);
                var ignored = new IgnoredText(input.Ignored, job.Cancellation);
                new SeedWriter(texts, rarity, ignored, job).Write(words, seeds);
                new SeedJoin(texts, job).Run(seeds, hits);
            }

            new HitAligner(texts, words, job).Run(hits, findings);
        }

        return FoundPassages.Of(findings, texts, words, quarter, job);
    }

    /// <summary>Enough that the cores can each sort one in an eighth of the memory together.</summary>
    private static int SeedBucketsFor(TextList texts, JobContext job)
    {
        var seedBytes = texts.Characters / SeedWriter.CharactersPerSeed * Unsafe.SizeOf<Seed>();
        var bucketBytes = Math.Max(1 << 16, job.MemoryBytes / 8 / Environment.ProcessorCount / 2);
        return (int)Math.Clamp(seedBytes / bucketBytes, UsualBuckets, 1 << 16);
    }
}

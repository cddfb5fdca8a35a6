using System.Runtime.InteropServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Passages.Model;
using BinSketch.Passages.Words;

namespace BinSketch.Passages;

/// <summary>
/// The findings of each document with their shares: in memory up to a budget, and then in a scratch file.
/// </summary>
internal sealed class FoundPassages : IFoundPassages
{
    private readonly SpillFile _listings;
    private readonly Summary[] _documents;
    private readonly int _listsPerPassage;

    private FoundPassages(TextList texts, long memoryBytes, string scratchDirectory)
    {
        _listings = new SpillFile(memoryBytes, scratchDirectory);
        _documents = new Summary[texts.Documents];
        _listsPerPassage = texts.ComparesOwn ? 2 : 1;
    }

    public long Passages => _documents.Sum(document => (long)document.Passages) / _listsPerPassage;

    public long Pairs => _documents.Sum(document => (long)document.Others) / _listsPerPassage;

    public bool IsPartial => Array.Exists(_documents, document => document.IsPartial);

    /// <param name="findings">A document's are in the bucket of its ordinal, modulo the number of buckets.</param>
    /// <param name="texts">The texts.</param>
    /// <param name="words">Their words.</param>
    /// <param name="memoryBytes">How much of the result may be held in memory.</param>
    /// <param name="job">The work that this is part of.</param>
    public static FoundPassages Of(
        SpillBuckets<Finding> findings,
        TextList texts,
        WordStore words,
        long memoryBytes,
        JobContext job
    )
    {
        var found = new FoundPassages(texts, memoryBytes, job.ScratchDirectory);
        return found.DisposeOnError(() =>
        {
            Workers.Run(findings.Buckets, () => new Buffers(), Summarise, job.Cancellation, stepsPerThread: 1);
            return found;
        });

        void Summarise(Buffers buffers, int bucket)
        {
            var rest = buffers.Read(findings, bucket);
            rest.Sort();
            for (var document = bucket; document < texts.Documents; document += findings.Buckets)
            {
                var count = 0;
                while (count < rest.Length && rest[count].Document == document)
                {
                    count++;
                }

                var text = texts.References + document;
                if (count == 0)
                {
                    found._documents[document] = new Summary { Words = words.CountOf(text) };
                    continue;
                }

                buffers.Coverage.Start(words.Read(text, words.RangeOf(text), buffers.Words));
                found.Add(document, rest[..count], buffers.Coverage, texts);
                rest = rest[count..];
            }

            job.Progress.Advance();
        }
    }

    public int WordsOf(int document) => _documents[document].Words;

    public double ShareOf(int document) => ShareOf(_documents[document].SharedWords, document);

    public SharedPassages[] Read(int document)
    {
        var listings = new Listing[_documents[document].Passages];
        if (listings is [])
        {
            return [];
        }

        _listings.Read(_documents[document].Address, MemoryMarshal.AsBytes(listings.AsSpan()));
        return
        [
            .. listings
                .GroupBy(listing => (listing.Other, listing.SharedWords), listing => listing.Passage)
                .OrderByDescending(group => group.Key.SharedWords)
                .Select(group => new SharedPassages(
                    group.Key.Other,
                    ShareOf(group.Key.SharedWords, document),
                    [.. group]
                )),
        ];
    }

    public void Dispose() => _listings.Dispose();

    private double ShareOf(int words, int document) => words == 0 ? 0 : (double)words / WordsOf(document);

    private void Add(int document, ReadOnlySpan<Finding> findings, Coverage coverage, TextList texts)
    {
        var listings = new Listing[findings.Length];
        var others = 0;
        var earlier = 0;
        for (int start = 0, end; start < findings.Length; start = end)
        {
            var other = findings[start].Other;
            end = start + 1;
            while (end < findings.Length && findings[end].Other == other)
            {
                end++;
            }

            var sharedWords = coverage.Of(findings[start..end]).Words;
            for (var index = start; index < end; index++)
            {
                listings[index] = new Listing(other, sharedWords, findings[index].Passage);
            }

            others++;
            earlier = !texts.ComparesOwn || other < document ? end : earlier;
        }

        _documents[document] = new Summary(
            _listings.Append(MemoryMarshal.AsBytes(listings.AsSpan())),
            listings.Length,
            others,
            coverage.Words,
            coverage.Of(findings).Words,
            IsPartial: coverage.Of(findings[..earlier]).Depth >= PassageLimits.TextsPerPassage
        );
    }

    /// <summary>A passage, with the number of words in all that its two texts share.</summary>
    private readonly record struct Listing(int Other, int SharedWords, Passage Passage);

    private readonly record struct Summary(
        long Address,
        int Passages,
        int Others,
        int Words,
        int SharedWords,
        bool IsPartial
    );

    /// <summary>One thread's buffers.</summary>
    private sealed class Buffers : IDisposable
    {
        private Finding[] _findings = [];

        public List<Word> Words { get; } = [];

        public Coverage Coverage { get; } = new();

        public Span<Finding> Read(SpillBuckets<Finding> findings, int bucket) => findings.Read(bucket, ref _findings);

        public void Dispose() { }
    }
}

using BinSketch.Analysis.Sets;
using BinSketch.Benchmarks.Data;
using BinSketch.Model;
using BinSketch.Passages;
using BinSketch.Passages.Model;

namespace BinSketch.Tests.Passages;

/// <summary>What was found for one document.</summary>
internal sealed record Found(int Words, double Share, SharedPassages[] Others);

/// <summary>Makes texts, and looks for passages among them.</summary>
internal static class Texts
{
    public static JobContext Job => new(new Progress(), TestContext.Current.CancellationToken);

    /// <summary>Sentences that no other seed gives.</summary>
    public static string Prose(int seed, int sentences) => string.Join(' ', Essays.Original(seed, sentences));

    public static Found[] Find(string[] documents, string[]? references = null, string[]? ignored = null)
    {
        using var found = Run(documents, references, ignored, Job);
        return ReadAll(found, documents.Length);
    }

    public static IFoundPassages Run(string[] documents, string[]? references, string[]? ignored, JobContext job)
    {
        using var own = Store(documents, job);
        using var others = references is null ? null : Store(references, job);
        using var left = ignored is null ? null : Store(ignored, job);
        return PassageFinder.Find(new PassageTexts(own) { References = others, Ignored = left }, job);
    }

    public static Found[] ReadAll(IFoundPassages found, int documents) =>
        [
            .. Enumerable
                .Range(0, documents)
                .Select(document => new Found(found.WordsOf(document), found.ShareOf(document), found.Read(document))),
        ];

    /// <summary>The passages of a document with one reference, as the text of each side and the score.</summary>
    public static (string Own, string Other, double Score)[] Between(
        string own,
        string other,
        string[]? ignored = null
    ) =>
        [
            .. Find([own], [other], ignored)[0]
                .Others.SelectMany(shared => shared.Passages)
                .Select(passage =>
                    (
                        Slice(own, passage.Start, passage.End),
                        Slice(other, passage.OtherStart, passage.OtherEnd),
                        passage.Score
                    )
                ),
        ];

    /// <summary>Cuts by code points.</summary>
    public static string Slice(string text, int start, int end) =>
        string.Concat(text.EnumerateRunes().Take(start..end));

    private static TextStore Store(string[] texts, JobContext job)
    {
        var store = new TextStore(job.MemoryBytes / 4, job.ScratchDirectory);
        Array.ForEach(texts, store.Add);
        return store;
    }
}

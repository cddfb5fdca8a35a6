using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>
/// A write on its way to a store. Every store takes its documents from here, so the library, a single node and a
/// cluster hold a write to the same quotas, and give it to the same <see cref="NearCopyFilter"/>.
/// </summary>
/// <param name="Sketcher">Has the quotas, and the documents' settings, which an empty collection adopts.</param>
/// <param name="SkipCriteria">What makes a document a near-copy; null if near-copies are stored too.</param>
/// <param name="Source">The documents, which a store reads through <see cref="Admit"/>.</param>
/// <param name="Cancellation">Undoes the write, until it commits.</param>
internal sealed record Admission(
    Sketcher Sketcher,
    Criteria? SkipCriteria,
    IEnumerable<SketchedDocument> Source,
    CancellationToken Cancellation
)
{
    /// <summary>Checks a batch, and sketches it on the caller's thread.</summary>
    public static Admission OfBatch(
        Sketcher sketcher,
        IReadOnlyList<Document> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    ) => new(sketcher, CriteriaOf(skipSimilar, sketcher.Definition), sketcher.Prepare(documents), cancellation);

    /// <summary>For the documents of a file, which can be read more than once. Only a dump has settings.</summary>
    public static Admission OfImport(
        Sketcher target,
        CollectionDefinition? dumpSettings,
        IEnumerable<SketchedDocument> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    )
    {
        var sketcher = dumpSettings is null ? target : new Sketcher(dumpSettings, target.Quotas);
        return new(sketcher, CriteriaOf(skipSimilar, sketcher.Definition), documents, cancellation);
    }

    /// <summary>The search for a document's nearest match; null without a rule. Throws if it is not valid.</summary>
    public static Criteria? CriteriaOf(SkipSimilar? rule, CollectionDefinition collection)
    {
        if (rule is null)
        {
            return null;
        }

        Criteria.RefuseIdf(rule.Comparison.Measure);
        return Criteria.Of(rule.Comparison, collection, k: 1, thresholdName: "skipSimilar");
    }

    /// <summary>Hands over the documents, and throws once the write is cancelled or the memory is full.</summary>
    public IEnumerable<SketchedDocument> Admit()
    {
        foreach (var (index, document) in Source.Index())
        {
            Cancellation.ThrowIfCancellationRequested();
            Sketcher.Quotas.AdmitMemory(index);
            yield return document;
        }
    }
}

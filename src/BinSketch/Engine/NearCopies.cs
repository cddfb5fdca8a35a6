using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>
/// Writes that leave near-copies out. They search the transaction's own draft, so they see every write before them.
/// </summary>
internal static class NearCopies
{
    /// <summary>Throws if the rule is not valid.</summary>
    public static Criteria? Check(SkipSimilar? rule, CollectionDefinition collection) =>
        rule is null
            ? null
            : Criteria.ForAll(rule.Measure, rule.Threshold, SearchMode.Auto, [], collection) with
            {
                K = 1,
            };

    public static WriteResult[] Put(
        this Transaction transaction,
        Collection collection,
        SketchedDocument[] documents,
        Criteria? unless,
        CancellationToken cancellation
    ) => Array.ConvertAll(documents, document =>
        {
            cancellation.ThrowIfCancellationRequested();
            return transaction.Put(collection, document, unless);
        });

    /// <summary>An empty document is nobody's near-copy, and has none.</summary>
    public static WriteResult Put(
        this Transaction transaction,
        Collection collection,
        SketchedDocument document,
        Criteria? unless
    ) =>
        unless is not null && document.Size > 0 && transaction.Nearest(collection, document, unless) is { } nearest
            ? collection.Sketcher.Describe(document, WriteStatus.Duplicate) with
            {
                DuplicateOf = nearest.Row.Id,
                Score = Scorer.Flip(unless.Measure, nearest.Rank),
            }
            : transaction.Put(collection, document);

    /// <summary>The best match that has another id and is not empty.</summary>
    public static Hit? Nearest(
        this Transaction transaction,
        Collection collection,
        SketchedDocument document,
        Criteria unless
    )
    {
        var others = unless.Filter with
        {
            Except = transaction.Store.Find(collection.Key, document.Id)?.Sequence,
            Also = row => row.Size > 0,
        };
        var searcher = new Searcher(
            transaction.BuilderOf(collection).Build(),
            transaction.Store,
            CancellationToken.None
        );
        return searcher.Find(Probe.Of(document), unless with { Filter = others }).Hits is [var nearest, ..]
            ? nearest
            : null;
    }
}

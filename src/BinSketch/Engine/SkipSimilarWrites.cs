using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>
/// Writes that leave near-duplicates out. They search the transaction's own builder, so they see every write before
/// them.
/// </summary>
internal static class SkipSimilarWrites
{
    /// <summary>
    /// The search for a document's nearest match; null without a rule. Throws if the rule is not valid.
    /// </summary>
    public static Criteria? Check(SkipSimilar? rule, CollectionDefinition collection) =>
        rule is null ? null : Criteria.Of(rule.Comparison, collection, k: 1);

    /// <summary>Stores each document in turn, unless it has a match under the criteria.</summary>
    public static WriteResult[] Put(
        this Transaction transaction,
        Collection collection,
        SketchedDocument[] documents,
        Criteria? skipCriteria,
        CancellationToken cancellation
    ) => Array.ConvertAll(documents, document =>
        {
            cancellation.ThrowIfCancellationRequested();
            return transaction.Put(collection, document, skipCriteria);
        });

    /// <summary>Stores a document unless it has a match under the criteria. An empty document has none.</summary>
    public static WriteResult Put(
        this Transaction transaction,
        Collection collection,
        SketchedDocument document,
        Criteria? skipCriteria
    )
    {
        if (
            skipCriteria is null
            || document.Size == 0
            || transaction.Nearest(collection, document, skipCriteria) is not { } nearest
        )
        {
            return transaction.Put(collection, document);
        }

        return collection.Sketcher.Describe(document, WriteStatus.Duplicate) with
        {
            DuplicateOf = nearest.Row.Id,
            Score = Scorer.Flip(skipCriteria.Measure, nearest.Rank),
        };
    }

    /// <summary>The best match that has another id and is not empty.</summary>
    public static Hit? Nearest(
        this Transaction transaction,
        Collection collection,
        SketchedDocument document,
        Criteria criteria
    )
    {
        var others = criteria.Filter with
        {
            Except = transaction.Store.Find(collection.Key, document.Id)?.Sequence,
            Predicate = row => row.Size > 0,
        };
        var snapshot = transaction.BuilderOf(collection).BuildForSearch(transaction.Store);
        var findings = SearchPlan.Run(
            snapshot,
            QuerySet.Of(document),
            criteria with
            {
                Filter = others,
            },
            transaction.Store,
            CancellationToken.None
        );
        return findings.Hits.Count > 0 ? findings.Hits[0] : null;
    }
}

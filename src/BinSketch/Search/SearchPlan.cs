using BinSketch.Index;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>The steps of one search, which a snapshot takes by itself and a cluster takes on all its shards.</summary>
/// <remarks>Each step adds to the hits of those before it.</remarks>
internal interface ISearchSteps
{
    /// <summary>Ranks the documents by estimate.</summary>
    ValueTask EstimateAsync();

    /// <summary>Verifies the best documents by estimate.</summary>
    ValueTask ShortlistAsync();

    /// <summary>
    /// Verifies every document that the bound leaves. False if it gave up because there were too many.
    /// </summary>
    ValueTask<bool> ProveAsync(bool mayGiveUp);
}

/// <summary>Which steps each search mode takes, for a single node and a cluster alike.</summary>
internal static class SearchPlan
{
    /// <summary>Returns whether the hits are proven equal to brute force.</summary>
    public static async ValueTask<bool> RunAsync(ISearchSteps steps, Criteria criteria)
    {
        if (criteria.Mode == SearchMode.Estimate)
        {
            await steps.EstimateAsync();
            return false;
        }

        if (criteria.Threshold is not null && await steps.ProveAsync(mayGiveUp: criteria.K != int.MaxValue))
        {
            return true;
        }

        // The true scores of the best estimates raise the floor, under which the bound leaves few candidates.
        await steps.ShortlistAsync();
        return await steps.ProveAsync(mayGiveUp: criteria.Mode == SearchMode.Auto);
    }

    /// <summary>Searches one snapshot on the caller's thread.</summary>
    public static Findings Run(
        Snapshot snapshot,
        QuerySet query,
        Criteria criteria,
        IFeatureReader reader,
        CancellationToken cancellation
    )
    {
        var steps = new SnapshotSearch(snapshot, query, criteria, reader, cancellation);
        var plan = RunAsync(steps, criteria);
        return steps.Finish(plan.IsCompletedSuccessfully ? plan.Result : plan.AsTask().GetAwaiter().GetResult());
    }
}

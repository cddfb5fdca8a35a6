using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Search;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// The steps of <see cref="Searcher.Find"/>, each on all shards. They meet between the shortlist and the proof, because
/// one shard's own k-th score is too low to prove anything with.
/// </summary>
internal sealed class SpreadSearch(
    Fanout fanout,
    CollectionVersion head,
    Criteria criteria,
    CancellationToken cancellation
)
{
    /// <summary>Null if the head is out of date.</summary>
    /// <param name="probe">The query.</param>
    /// <param name="inOneRound">
    /// Has each shard search by itself, which costs more, but needs no version to outlast a step.
    /// </param>
    public async Task<ShardFindings?> FindAsync(Probe probe, bool inOneRound)
    {
        var query = ShardSearch.QueryOf(probe, criteria);
        if (criteria.Mode == SearchMode.Estimate || inOneRound)
        {
            return await AskAsync(query) is { } whole
                ? whole with
                {
                    Complete = whole.Complete && criteria.Mode != SearchMode.Estimate,
                }
                : null;
        }

        var proof = query with { Step = Step.TryToProve, Limit = ShareOf(criteria.CandidateLimit) };
        var first = criteria.Threshold is null ? new([], Complete: false, 0) : await AskAsync(proof);
        if (first is not { Complete: false })
        {
            return first;
        }

        if (
            await AskAsync(query with { Step = Step.Shortlist, Limit = ShareOf(criteria.ShortlistLength) })
            is not { } shortlisted
        )
        {
            return null;
        }

        var found = Fanout.Merge([first, shortlisted], criteria.Capacity);
        proof = proof with
        {
            Step = criteria.Mode == SearchMode.Auto ? Step.TryToProve : Step.Prove,
            CompetitiveCutoff = found.Hits.Length == criteria.Capacity ? found.Hits[^1] : null,
        };
        return await AskAsync(proof) is { } proven
            ? Fanout.Merge([found, proven], criteria.Capacity) with
            {
                Complete = proven.Complete,
            }
            : null;
    }

    /// <summary>
    /// Ids are hashed to shards, so a shard holds more of any such number of documents than this only by four standard
    /// deviations.
    /// </summary>
    private int ShareOf(int all)
    {
        var mean = (double)all / head.Shards.Length;
        return Math.Min(all, (int)(mean + (4 * Math.Sqrt(mean)) + 4));
    }

    private async Task<ShardFindings?> AskAsync(ShardQuery query) =>
        (await fanout.SearchAsync(head, [query], criteria.Capacity, cancellation))?[0];
}

using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Search;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// The steps of a search, each on all shards. The shards meet between the shortlist and the proof, because one shard's
/// own k-th score is too low to prove anything with.
/// </summary>
internal sealed class SpreadSearch(
    Fanout fanout,
    CollectionVersion version,
    QuerySet querySet,
    Criteria criteria,
    CancellationToken cancellation
) : ISearchSteps
{
    private readonly ShardQuery _query = ShardSearch.QueryOf(querySet, criteria);

    /// <summary>Null once the version has turned out to be out of date.</summary>
    private ShardFindings? _found = new([], Complete: false, 0);

    /// <summary>Null if the version is out of date.</summary>
    /// <param name="inOneRound">
    /// Has each shard search by itself, which costs more but needs the version only once.
    /// </param>
    public async Task<ShardFindings?> FindAsync(bool inOneRound)
    {
        var complete = inOneRound
            ? await AskAsync(_query) && criteria.Mode != SearchMode.Estimate
            : await SearchPlan.RunAsync(this, criteria);
        return _found is null ? null : _found with { Complete = complete };
    }

    public async ValueTask EstimateAsync() => await AskAsync(_query);

    public async ValueTask ShortlistAsync() =>
        await AskAsync(_query with { Step = Step.Shortlist, Limit = ShareOf(criteria.ShortlistLength) });

    public async ValueTask<bool> ProveAsync(bool mayGiveUp) =>
        await AskAsync(
            _query with
            {
                Step = mayGiveUp ? Step.TryToProve : Step.Prove,
                Limit = ShareOf(criteria.CandidateLimit),
                CompetitiveCutoff = _found?.Hits.Length == criteria.Capacity ? _found.Hits[^1] : null,
            }
        );

    /// <summary>
    /// Ids are hashed to shards, so a shard's part of a total is within four standard deviations of the mean.
    /// </summary>
    private int ShareOf(int total)
    {
        var mean = (double)total / version.Shards.Length;
        return Math.Min(total, (int)(mean + (4 * Math.Sqrt(mean)) + 4));
    }

    /// <summary>Adds the shards' hits to those so far, and returns whether all of them proved theirs.</summary>
    private async Task<bool> AskAsync(ShardQuery query)
    {
        if (_found is null)
        {
            return false;
        }

        var findings = (await fanout.SearchAsync(version, [query], criteria.Capacity, cancellation))?[0];
        _found = findings is null ? null : Fanout.Merge([_found, findings], criteria.Capacity);
        return findings?.Complete == true;
    }
}

using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;

namespace BinSketch.Cluster.Hosting;

/// <summary>Brings the shards that this node holds into line with their <see cref="Placement"/>.</summary>
internal sealed class ShardKeeper(
    Postgres postgres,
    Members members,
    Placement placement,
    ShardAssignments assignments,
    LocalShards local,
    ShardFolders folders,
    ShardServices services
)
{
    /// <summary>The shards that could have been released at the last run.</summary>
    private HashSet<long> _handedOver = [];

    /// <summary>
    /// Loads this node's shards and brings them up to date, so that no search has to wait for that. Returns false if
    /// some are not there yet.
    /// </summary>
    public async Task<bool> LoadOwnAsync(List<CollectionVersion> collections, CancellationToken stop)
    {
        members.RequireEnough();
        var own = collections.SelectMany(placement.Of).Where(shard => shard.Owners.Contains(members.Self));
        var request = ShardRequest.Describing(own.Select(shard => shard.Shard));
        var answer = await services.AskAsync(members.Self, request, stop);
        return answer.State <= ShardState.MovedOn;
    }

    /// <summary>Whether every copy of a collection's shards has reached this version.</summary>
    public async Task<bool> HaveAllReachedAsync(CollectionVersion collection, CancellationToken stop)
    {
        var byOwner = from placed in placement.Of(collection) from owner in placed.Owners group placed.Shard by owner;
        var answers = await Task.WhenAll(
            byOwner.Select(shards => services.AskAsync(shards.Key, ShardRequest.Describing(shards), stop))
        );
        return Array.TrueForAll(answers, answer => answer.State == ShardState.Answered);
    }

    /// <summary>
    /// Releases the shards of dropped collections, and those that their new owners have served for two runs in a row.
    /// By then every node knows where to send its searches.
    /// </summary>
    /// <returns>The collections as they are now.</returns>
    public async Task<List<CollectionVersion>> ListAndReleaseAsync()
    {
        // What is held is listed first, as a shard that comes later is missing from the list of collections too.
        var held = Array.ConvertAll(local.All, shard => shard.Key);
        var saved = folders.List().ToList();
        var collections = await postgres.UseAsync(connection => connection.ListVersionsAsync());
        var placed = collections.SelectMany(placement.Of).ToDictionary(shard => shard.Shard.Key);

        var handedOver = held.Where(key => placed.TryGetValue(key, out var shard) && IsHandedOver(shard)).ToHashSet();
        foreach (var key in held.Except(placed.Keys).Concat(handedOver.Intersect(_handedOver)))
        {
            local.Release(key);
        }

        _handedOver = handedOver;
        foreach (var key in saved.Except(placed.Keys))
        {
            folders.Remove(key);
        }

        return collections;
    }

    private bool IsHandedOver(PlacedShard shard) =>
        shard.Owners.Length > 0
        && Array.TrueForAll(shard.Owners, owner =>
            !owner.Equals(members.Self) && assignments.Serves(owner, shard.Shard.Key)
        );
}

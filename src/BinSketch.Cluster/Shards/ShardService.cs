using BinSketch.Cluster.Membership;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Runtime.Services;
using Orleans.Services;

namespace BinSketch.Cluster.Shards;

/// <summary>The shards of one node, as the others reach them.</summary>
[Alias("shards")]
internal interface IShardService : IGrainService
{
    [Alias("ask"), ResponseTimeout("1.00:00:00")]
    Task<ShardAnswer> AskAsync(ShardRequest request, CancellationToken cancellation);

    /// <summary>The shards that the node has loaded; null if they still have this digest.</summary>
    [Alias("list"), ResponseTimeout("00:00:05")]
    Task<LoadedShards?> ListAsync(long knownDigest);
}

[Reentrant]
internal sealed class ShardService(
    GrainId id,
    Silo silo,
    ILoggerFactory logs,
    LocalShards local,
    ShardAnswerer answerer
) : GrainService(id, silo, logs), IShardService
{
    /// <summary>The work runs on the thread pool, as Orleans gives the service one thread.</summary>
    public Task<ShardAnswer> AskAsync(ShardRequest request, CancellationToken cancellation) =>
        Task.Run(() => answerer.AnswerAsync(request, cancellation), cancellation);

    public Task<LoadedShards?> ListAsync(long knownDigest)
    {
        long[] keys = [.. local.All.Where(shard => shard.Latest is not null).Select(shard => shard.Key)];
        var digest = keys.Sum(key => (long)HashCode.Combine(key));
        return Task.FromResult(digest == knownDigest ? null : new LoadedShards(digest, keys));
    }
}

/// <summary>Calls the shards of any node, and those of this one directly.</summary>
internal sealed class ShardServices(IServiceProvider services, Members members, ShardAnswerer answerer)
    : GrainServiceClient<IShardService>(services)
{
    public IShardService Of(SiloAddress node) => GetGrainService(node);

    /// <summary>A call that fails because of the cluster, or is cancelled, gives an answer that says so.</summary>
    public async Task<ShardAnswer> AskAsync(SiloAddress node, ShardRequest request, CancellationToken cancellation)
    {
        try
        {
            return await (
                node.Equals(members.Self)
                    ? Task.Run(() => answerer.AnswerAsync(request, cancellation), cancellation)
                    : Of(node).AskAsync(request, cancellation)
            );
        }
        catch (Exception error) when (Members.IsUnreachable(error))
        {
            return new(ShardState.Unreachable, []);
        }
    }
}

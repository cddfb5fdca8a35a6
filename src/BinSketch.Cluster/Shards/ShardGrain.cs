using BinSketch.Cluster.Store;
using BinSketch.Index;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;

namespace BinSketch.Cluster.Shards;

/// <summary>A shard, known by its key in PostgreSQL.</summary>
[Alias("shard")]
internal interface IShardGrain : IGrainWithIntegerKey
{
    /// <summary>Answers each query at exactly this version.</summary>
    [Alias("search"), ResponseTimeout("1.00:00:00")]
    Task<ShardAnswer> SearchAsync(long version, [Immutable] ShardQuery[] queries, CancellationToken cancellation);

    /// <summary>Reaches the version, and tells what it holds there.</summary>
    [Alias("describe")]
    Task<ShardAnswer> DescribeAsync(long version, CancellationToken cancellation);

    /// <summary>Lets Orleans place the shard anew.</summary>
    [Alias("move")]
    Task MoveAsync();

    [Alias("release")]
    Task ReleaseAsync();
}

/// <summary>The work runs on the thread pool, so any number of searches share a shard.</summary>
[Reentrant, ActivationCountBasedPlacement, GrainType("shard")]
internal sealed partial class ShardGrain(Postgres postgres, LocalShards local, ILogger<ShardGrain> logger)
    : Grain,
        IShardGrain,
        IDisposable
{
    /// <summary>How long a request waits for a shard that is loading.</summary>
    private static readonly TimeSpan LoadTimeout = TimeSpan.FromSeconds(10);

    private ShardIndex _index = null!;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _index = new(postgres, this.GetPrimaryKeyLong(), local.Loads, local.Merger);
        local.Add(_index);
        return Task.CompletedTask;
    }

    public Task<ShardAnswer> SearchAsync(long version, ShardQuery[] queries, CancellationToken cancellation) =>
        AnswerAsync(
            version,
            snapshot =>
            {
                var reader = new FeatureFetcher(postgres);
                return new(
                    ShardState.Answered,
                    Array.ConvertAll(queries, query => ShardSearch.Run(query, snapshot, reader, cancellation))
                );
            },
            cancellation
        );

    public Task<ShardAnswer> DescribeAsync(long version, CancellationToken cancellation) =>
        AnswerAsync(
            version,
            snapshot => new(ShardState.Answered, [], snapshot.Documents, snapshot.Bytes, snapshot.Saturated),
            cancellation
        );

    public Task MoveAsync()
    {
        MigrateOnIdle();
        return Task.CompletedTask;
    }

    public Task ReleaseAsync()
    {
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        if (_index is not null)
        {
            local.Remove(_index);
            _index.Dispose();
        }
    }

    private Task<ShardAnswer> AnswerAsync(
        long version,
        Func<Snapshot, ShardAnswer> answer,
        CancellationToken cancellation
    ) =>
        Task.Run(
            async () =>
            {
                using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
                timeout.CancelAfter(LoadTimeout);
                try
                {
                    return await _index.AtAsync(version, timeout.Token) is { } snapshot
                        ? await local.RunThrottledAsync(() => answer(snapshot), cancellation)
                        : new(ShardState.MovedOn, []);
                }
                catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
                {
                    return new ShardAnswer(ShardState.Loading, []);
                }
                catch (BinSketchException error)
                {
                    LogCutOff(_index.Key, (error.InnerException ?? error).Message);
                    return new ShardAnswer(ShardState.CutOff, []);
                }
            },
            CancellationToken.None
        );

    [LoggerMessage(LogLevel.Warning, "Shard {Key} could not read PostgreSQL: {Cause}")]
    private partial void LogCutOff(long key, string cause);
}

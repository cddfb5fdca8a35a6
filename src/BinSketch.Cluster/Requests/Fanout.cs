using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Model;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Asks every shard of a collection, and has all their answers or throws. Null means that the version is out of date.
/// </summary>
internal sealed class Fanout(IGrainFactory grains, Members members, NodeOptions options)
{
    private static readonly TimeSpan DeadlineMargin = TimeSpan.FromSeconds(10);

    public async Task<IndexStats?> DescribeAsync(CollectionVersion collection, CancellationToken cancellation)
    {
        var answers = await AskAsync(
            collection,
            (grain, version, stop) => grain.DescribeAsync(version, stop),
            cancellation
        );
        return answers is null
            ? null
            : IndexStats.Sum([
                .. answers.Select(answer => new IndexStats(answer.Documents, answer.Bytes, answer.Saturated)),
            ]);
    }

    /// <summary>For each query, the best hits of all shards, up to a capacity.</summary>
    public async Task<ShardFindings[]?> SearchAsync(
        CollectionVersion collection,
        ShardQuery[] queries,
        int capacity,
        CancellationToken cancellation
    )
    {
        var answers = await AskAsync(
            collection,
            (grain, version, stop) => grain.SearchAsync(version, queries, stop),
            cancellation
        );
        if (answers is null)
        {
            return null;
        }

        return
        [
            .. queries.Select((_, query) => Merge([.. answers.Select(answer => answer.Findings[query])], capacity)),
        ];
    }

    private static ShardFindings Merge(ShardFindings[] parts, int capacity) =>
        new(
            [.. parts.SelectMany(part => part.Hits).Order(Comparer<ShardHit>.Create(ShardHit.Compare)).Take(capacity)],
            parts.All(part => part.Complete),
            parts.Sum(part => part.Verified)
        );

    private static BinSketchException Unavailable(CollectionVersion collection, string why) =>
        new(
            ErrorKind.Unavailable,
            $"A shard of '{collection.Definition.Name}' {why}, and an answer without it would be partial. "
                + "Try again in a few seconds."
        );

    private async Task<ShardAnswer[]?> AskAsync(
        CollectionVersion collection,
        Func<IShardGrain, long, CancellationToken, Task<ShardAnswer>> ask,
        CancellationToken cancellation
    )
    {
        members.RequireEnough();

        // The caller may hold the collection's lock, so no silent node may keep it waiting. A search's own limit comes
        // first.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.QueryTime + DeadlineMargin);
        ShardAnswer[] answers;
        try
        {
            answers = await Task.WhenAll(collection.WrittenShards.Select(shard => AskOneAsync(shard, deadline.Token)))
                .WaitAsync(deadline.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Unavailable(collection, "did not answer within BinSketch:Limits:QueryTimeSeconds");
        }

        return answers.Max(answer => (ShardState?)answer.State) switch
        {
            ShardState.CutOff => throw Unavailable(collection, "cannot read PostgreSQL"),
            ShardState.Loading => throw Unavailable(collection, "is still loading"),
            ShardState.MovedOn => null,
            _ => answers,
        };

        // The first failure is often only the news that a shard has moved.
        async Task<ShardAnswer> AskOneAsync(ShardVersion shard, CancellationToken stop)
        {
            for (var isLast = false; ; isLast = true)
            {
                try
                {
                    return await ask(grains.GetGrain<IShardGrain>(shard.Key), shard.Version, stop);
                }
                catch (Exception error) when (Members.IsUnreachable(error) && !stop.IsCancellationRequested)
                {
                    if (isLast)
                    {
                        throw Unavailable(collection, "is on a node that does not answer");
                    }
                }
            }
        }
    }
}

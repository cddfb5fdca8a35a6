using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Shards;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Gets a request to one copy of each shard, with one call to each node. If a node fails or falls silent, its part goes
/// to the other copies.
/// </summary>
internal sealed class ShardCalls(ShardServices services, ShardAssignments assignments, Members members)
{
    private static readonly TimeSpan CheckPeriod = TimeSpan.FromMilliseconds(100);

    /// <summary>Rises with each request, so that the copies of a shard are asked round-robin.</summary>
    private uint _round;

    /// <summary>The state that says most against some answers.</summary>
    public static ShardState WorstOf(IEnumerable<ShardAnswer> answers) =>
        answers.Select(answer => answer.State).DefaultIfEmpty(ShardState.Answered).Max();

    /// <param name="shards">The shards to ask.</param>
    /// <param name="request">What to ask them. Its own list of shards is not used.</param>
    /// <param name="cancellation">Cancel it after the answer too, to end calls that others have overtaken.</param>
    public async Task<ShardAnswer[]> AskAsync(
        PlacedShard[] shards,
        ShardRequest request,
        CancellationToken cancellation
    ) =>
        await (
            TryAsk(shards, request, tried: [], cancellation)
            ?? Task.FromResult<ShardAnswer[]>([new(ShardState.Unreachable, [])])
        );

    private static bool IsUsable(ShardAnswer[] answers) => WorstOf(answers) <= ShardState.MovedOn;

    /// <summary>Null if some shard has no copy left to try.</summary>
    private Task<ShardAnswer[]>? TryAsk(
        PlacedShard[] shards,
        ShardRequest request,
        SiloAddress[] tried,
        CancellationToken cancellation
    )
    {
        var round = Interlocked.Increment(ref _round);
        var byNode = shards.ToLookup(shard => Choose(shard, tried, round));
        return byNode.Contains(null) ? null : AskEachAsync();

        async Task<ShardAnswer[]> AskEachAsync()
        {
            var answers = await Task.WhenAll(
                byNode.Select(part => AskNodeAsync(part.Key!, [.. part], request, [.. tried, part.Key!], cancellation))
            );
            return [.. answers.SelectMany(part => part)];
        }
    }

    /// <summary>
    /// An owner that has the shard; else a node that has not handed it over yet; else an owner to load it.
    /// </summary>
    private SiloAddress? Choose(PlacedShard shard, SiloAddress[] tried, uint round)
    {
        var first = (int)(round % Math.Max(1, shard.Owners.Length));
        var owners = shard.Owners.Skip(first).Concat(shard.Owners.Take(first)).Where(IsUntried);
        return owners
            .Concat(members.Addresses.Where(IsUntried))
            .FirstOrDefault(node => assignments.Serves(node, shard.Shard.Key))
            ?? owners.MinBy(assignments.IsSilent);

        bool IsUntried(SiloAddress node) => !tried.Contains(node);
    }

    private async Task<ShardAnswer[]> AskNodeAsync(
        SiloAddress node,
        PlacedShard[] shards,
        ShardRequest request,
        SiloAddress[] tried,
        CancellationToken cancellation
    )
    {
        var ownPart = request with { Shards = Array.ConvertAll(shards, shard => shard.Shard) };
        var call = CallAsync();
        while (!cancellation.IsCancellationRequested)
        {
            await ((Task)call)
                .WaitAsync(CheckPeriod, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (call.IsCompleted)
            {
                var answers = await call;
                return IsUsable(answers) || TryAsk(shards, request, tried, cancellation) is not { } retry
                    ? answers
                    : await retry;
            }

            // A node that is only slow keeps its call to itself: a second one would add to the load that slows it.
            var isStuck = !Array.TrueForAll(shards, shard => assignments.Serves(node, shard.Shard.Key));
            if (isStuck && TryAsk(shards, request, tried, cancellation) is { } second)
            {
                var sooner = await Task.WhenAny(call, second);
                return IsUsable(await sooner) ? await sooner : await (sooner == call ? second : call);
            }
        }

        return [new(ShardState.Unreachable, [])];

        async Task<ShardAnswer[]> CallAsync() => [await services.AskAsync(node, ownPart, cancellation)];
    }
}

using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Requests;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;

namespace BinSketch.Cluster.Hosting;

/// <summary>Finds out whether this node could answer a search of every collection now.</summary>
internal sealed class Readiness(
    Postgres postgres,
    Members members,
    Placement placement,
    ShardAssignments assignments,
    Fanout fanout
)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    private readonly Lock _lock = new();
    private Task _check = Task.CompletedTask;

    /// <summary>Throws, with the reason, if it could not. Callers that come together share one check.</summary>
    public async Task RequireAsync()
    {
        Task check;
        lock (_lock)
        {
            _check = _check.IsCompleted ? CheckAsync() : _check;
            check = _check;
        }

        try
        {
            await check.WaitAsync(Timeout);
        }
        catch (TimeoutException)
        {
            throw new BinSketchException(
                ErrorKind.Unavailable,
                "PostgreSQL or a shard does not answer, so searches would wait. Try again in a few seconds."
            );
        }
    }

    private async Task CheckAsync()
    {
        members.RequireEnough();
        var collections = await postgres.UseAsync(connection => connection.ListVersionsAsync());

        // A shard that no node is known to serve may only be new. Asking it settles that.
        var doubtful = collections.Where(collection => !Array.TrueForAll(placement.Of(collection), IsServed));
        await Task.WhenAll(doubtful.Select(collection => fanout.DescribeAsync(collection, CancellationToken.None)));
    }

    private bool IsServed(PlacedShard shard) =>
        members.Addresses.Any(node => assignments.Serves(node, shard.Shard.Key));
}

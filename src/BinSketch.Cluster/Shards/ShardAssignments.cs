using System.Collections.Concurrent;
using BinSketch.Cluster.Membership;

namespace BinSketch.Cluster.Shards;

/// <summary>
/// Which nodes answer, and which shards they have loaded. It learns of a silent node long before the cluster declares
/// that one dead. It only steers calls, so being out of date costs time and never changes an answer.
/// </summary>
internal sealed class ShardAssignments(Members members, ShardServices services, LocalShards local)
{
    public static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(200);

    private const int SilentMilliseconds = 600;
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<SiloAddress, Peer> _peers = [];

    public bool IsSilent(SiloAddress node) =>
        _peers.TryGetValue(node, out var peer) && Environment.TickCount64 > peer.SilentFrom;

    /// <summary>Whether a node answers and has a shard loaded.</summary>
    public bool Serves(SiloAddress node, long shard) =>
        node.Equals(members.Self)
            ? local.IsLoaded(shard)
            : _peers.GetValueOrDefault(node)?.Shards.Contains(shard) == true && !IsSilent(node);

    /// <summary>Asks each other node that is not being asked already. It does not wait for them.</summary>
    public void Poll()
    {
        var others = members.Addresses.Where(node => !node.Equals(members.Self)).ToList();
        foreach (var gone in _peers.Keys.Except(others))
        {
            _peers.TryRemove(gone, out _);
        }

        foreach (var node in others)
        {
            var peer = _peers.GetOrAdd(node, _ => new());
            if (peer.Asking.IsCompleted)
            {
                peer.Asking = AskAsync(node, peer);
            }
        }
    }

    private async Task AskAsync(SiloAddress node, Peer peer)
    {
        peer.SilentFrom = Math.Min(peer.SilentFrom, Environment.TickCount64 + SilentMilliseconds);
        try
        {
            if (await services.Of(node).ListAsync(peer.Digest) is { } loaded)
            {
                peer.Shards = [.. loaded.Keys];
                peer.Digest = loaded.Digest;
            }

            peer.SilentFrom = long.MaxValue;
        }
        catch (Exception error) when (Members.IsUnreachable(error))
        {
            peer.SilentFrom = 0;
            await Task.Delay(PauseAfterFailure);
        }
    }

    private sealed class Peer
    {
        public Task Asking { get; set; } = Task.CompletedTask;

        /// <summary>The tick count from which the node counts as silent, unless it answers.</summary>
        public long SilentFrom { get; set; } = long.MaxValue;

        public long Digest { get; set; }

        /// <summary>Is replaced, and never changed.</summary>
        public HashSet<long> Shards { get; set; } = [];
    }
}

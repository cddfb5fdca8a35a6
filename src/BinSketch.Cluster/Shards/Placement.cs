using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Store;

namespace BinSketch.Cluster.Shards;

/// <summary>A shard at a version, and the nodes that should hold it.</summary>
internal sealed record PlacedShard(ShardVersion Shard, SiloAddress[] Owners);

/// <summary>
/// Says which nodes should hold each shard, by rendezvous hashing with bounded loads. Every node works out the same
/// answer from the list of nodes. Few shards move when that changes, and a node that comes back at its address gets its
/// old shards again.
/// </summary>
internal sealed class Placement(Members members, NodeOptions options)
{
    private const int MaxRemembered = 10_000;

    private readonly ConcurrentDictionary<long, (SiloAddress[] Nodes, SiloAddress[][] Owners)> _byCollection = [];

    /// <summary>For each shard, its owners. The numbers of copies on the nodes are as good as even.</summary>
    public static SiloAddress[][] Assign(long[] shards, SiloAddress[] nodes, int replicas)
    {
        var copies = Math.Min(replicas, nodes.Length);
        var (share, spare) = Math.DivRem(shards.Length * copies, Math.Max(1, nodes.Length));
        var names = nodes.ToDictionary(node => node, node => Encoding.UTF8.GetBytes(node.Endpoint.ToString()));
        var loads = nodes.ToDictionary(node => node, _ => 0);
        return Array.ConvertAll(shards, OwnersOf);

        SiloAddress[] OwnersOf(long shard)
        {
            var ranked = nodes.OrderBy(node => XxHash3.HashToUInt64(names[node], seed: shard)).ToList();
            var owners = new SiloAddress[copies];
            for (var copy = 0; copy < copies; copy++)
            {
                var owner = ranked.Find(HasRoom) ?? ranked.MinBy(node => loads[node])!;
                spare -= loads[owner] >= share ? 1 : 0;
                loads[owner]++;
                ranked.Remove(owner);
                owners[copy] = owner;
            }

            return owners;
        }

        bool HasRoom(SiloAddress node) => loads[node] < share || (loads[node] == share && spare > 0);
    }

    /// <summary>The shards that have ever been written to. The others are empty, and no node holds them.</summary>
    public PlacedShard[] Of(CollectionVersion collection)
    {
        var nodes = members.Addresses;
        if (!_byCollection.TryGetValue(collection.Key, out var placed) || placed.Nodes != nodes)
        {
            if (_byCollection.Count > MaxRemembered)
            {
                _byCollection.Clear();
            }

            placed = (nodes, Assign(Array.ConvertAll(collection.Shards, shard => shard.Key), nodes, options.Replicas));
            _byCollection[collection.Key] = placed;
        }

        return
        [
            .. collection
                .Shards.Zip(placed.Owners, (shard, owners) => new PlacedShard(shard, owners))
                .Where(shard => shard.Shard.Version > 0),
        ];
    }
}

using Orleans.Runtime.Messaging;

namespace BinSketch.Cluster.Membership;

/// <summary>The cluster's nodes, according to Orleans' membership table.</summary>
internal sealed class Members(IClusterMembershipService membership, NodeOptions options)
{
    /// <summary>The live nodes, oldest first.</summary>
    public List<ClusterMember> Active => [.. WithStatus(SiloStatus.Active).OrderBy(member => member.SiloAddress)];

    public IEnumerable<ClusterMember> Dead => WithStatus(SiloStatus.Dead);

    /// <summary>
    /// The oldest node does the maintenance that only one node needs to do. It is harmless if two nodes both believe
    /// that they are the oldest.
    /// </summary>
    public bool IsOldest => Active is [var oldest, ..] && oldest.Name == options.Name;

    /// <summary>The name of a node's sessions in PostgreSQL.</summary>
    public static string SessionName(string node) => $"binsketch {node}";

    /// <summary>Whether a call failed because of the cluster, and not in the grain.</summary>
    public static bool IsUnreachable(Exception error) =>
        error is OrleansException or ConnectionFailedException or TimeoutException or OperationCanceledException;

    /// <summary>
    /// Throws while fewer than <see cref="NodeOptions.MinNodes"/> nodes are up, so that the first node to start does
    /// not load every shard.
    /// </summary>
    public void RequireEnough()
    {
        if (options.MinNodes <= 1)
        {
            return;
        }

        var active = WithStatus(SiloStatus.Active).Count();
        if (active < options.MinNodes)
        {
            throw new BinSketchException(
                ErrorKind.Unavailable,
                $"{active} of at least {options.MinNodes} nodes are up. "
                    + "Start more, or lower BinSketch:Cluster:MinNodes."
            );
        }
    }

    private IEnumerable<ClusterMember> WithStatus(SiloStatus status) =>
        membership.CurrentSnapshot.Members.Values.Where(member => member.Status == status);
}

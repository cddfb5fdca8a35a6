using Orleans.Runtime.Messaging;

namespace BinSketch.Cluster.Hosting;

/// <summary>The nodes, as Orleans' membership has them.</summary>
internal sealed class Members(IClusterMembershipService membership, NodeOptions options)
{
    /// <summary>The oldest first.</summary>
    public List<ClusterMember> Active => [.. With(SiloStatus.Active).OrderBy(member => member.SiloAddress)];

    public IEnumerable<ClusterMember> Dead => With(SiloStatus.Dead);

    /// <summary>Whether this node does the chores that one is enough for. Two that both think so do no harm.</summary>
    public bool IsOldest => Active is [var oldest, ..] && oldest.Name == options.Name;

    /// <summary>The name of a node's sessions in PostgreSQL.</summary>
    public static string SessionName(string node) => $"binsketch {node}";

    /// <summary>Whether a call failed because of the cluster, and not in the grain.</summary>
    public static bool IsUnreachable(Exception error) =>
        error is OrleansException or ConnectionFailedException or TimeoutException or OperationCanceledException;

    /// <summary>Keeps the first node that starts from loading every shard.</summary>
    public void RequireEnough()
    {
        if (options.MinNodes > 1 && With(SiloStatus.Active).Count() is var active && active < options.MinNodes)
        {
            throw new BinSketchException(
                ErrorKind.Unavailable,
                $"{active} of at least {options.MinNodes} nodes are up. "
                    + "Start more, or lower BinSketch:Cluster:MinNodes."
            );
        }
    }

    private IEnumerable<ClusterMember> With(SiloStatus status) =>
        membership.CurrentSnapshot.Members.Values.Where(member => member.Status == status);
}

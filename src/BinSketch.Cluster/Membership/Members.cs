using Orleans.Runtime.Messaging;

namespace BinSketch.Cluster.Membership;

/// <summary>The cluster's nodes, according to Orleans' membership table.</summary>
internal sealed class Members(IClusterMembershipService membership, ILocalSiloDetails silo, NodeOptions options)
{
    private AddressList? _addresses;

    public SiloAddress Self => silo.SiloAddress;

    /// <summary>The live nodes. It is the same array until the list of nodes changes.</summary>
    public SiloAddress[] Addresses
    {
        get
        {
            var snapshot = membership.CurrentSnapshot;
            var known = _addresses;
            if (known?.Version != snapshot.Version)
            {
                var active = snapshot.Members.Values.Where(member => member.Status == SiloStatus.Active);
                known = new(snapshot.Version, [.. active.Select(member => member.SiloAddress).Order()]);
                _addresses = known;
            }

            return known.Nodes;
        }
    }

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

    /// <summary>Whether a call failed because of the cluster, and not in the work.</summary>
    public static bool IsUnreachable(Exception error) =>
        error is OrleansException or ConnectionFailedException or TimeoutException or OperationCanceledException;

    /// <summary>
    /// Throws while fewer than <see cref="NodeOptions.MinNodes"/> nodes are up, so that the first node to start does
    /// not load every shard.
    /// </summary>
    public void RequireEnough()
    {
        var active = Addresses.Length;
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

    private sealed record AddressList(MembershipVersion Version, SiloAddress[] Nodes);
}

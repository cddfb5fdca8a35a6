using System.Net;

namespace BinSketch.Service.Configuration;

/// <summary>
/// The settings under "BinSketch:Cluster". It is a class, because a record's ToString would print the connection
/// strings.
/// </summary>
internal sealed class ClusterSettings
{
    private const string Section = "BinSketch:Cluster";

    public string? Postgres { get; init; }

    /// <summary>Is accepted, for the deployments that set it, and not used.</summary>
    public string? Redis { get; init; }

    /// <summary>The address or host name at which this node listens for the others.</summary>
    public string Address { get; init; } = "127.0.0.1";

    public int SiloPort { get; init; } = 11111;

    /// <summary>No shard is loaded or searched while fewer nodes are up.</summary>
    public int MinNodes { get; init; } = 1;

    /// <summary>The copies of each shard in memory, on different nodes.</summary>
    public int Replicas { get; init; } = 1;

    public bool IsOn => !string.IsNullOrEmpty(Postgres);

    public IEnumerable<string> Validate()
    {
        if (!IsOn && !string.IsNullOrEmpty(Redis))
        {
            yield return $"Cluster mode needs {Section}:Postgres, and no Redis. "
                + "Set that, or neither for a single node.";
        }

        if (Replicas < 1)
        {
            yield return $"{Section}:Replicas must be 1 or more.";
        }

        if (
            Uri.CheckHostName(Address) == UriHostNameType.Unknown
            || (IPAddress.TryParse(Address, out var address) && address.GetAddressBytes().All(part => part == 0))
        )
        {
            yield return $"{Section}:Address must be one address or host name of this machine, which the other nodes "
                + "can reach.";
        }

        if (SiloPort is < 1 or > IPEndPoint.MaxPort)
        {
            yield return $"{Section}:SiloPort must be from 1 to {IPEndPoint.MaxPort}.";
        }

        if (MinNodes < 1)
        {
            yield return $"{Section}:MinNodes must be 1 or more.";
        }
    }
}

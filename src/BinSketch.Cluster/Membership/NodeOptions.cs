using BinSketch.Hosting;
using BinSketch.Model;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Membership;

/// <summary>
/// A node's settings, and its links to the service. This is not a record, whose ToString would print the connection
/// strings.
/// </summary>
internal sealed class NodeOptions
{
    /// <summary>New at each start. The ids of the node's jobs begin with it.</summary>
    public required string Name { get; init; }

    public required string Postgres { get; init; }

    /// <summary>The copies of each shard.</summary>
    public required int Replicas { get; init; }

    /// <summary>An address or a host name of this machine, by which the other nodes reach it.</summary>
    public required string Address { get; init; }

    public required int SiloPort { get; init; }

    public required int MinNodes { get; init; }

    /// <summary>How long a search may take.</summary>
    public required TimeSpan QueryTime { get; init; }

    public required string ScratchDirectory { get; init; }

    public required CollectionSettings Defaults { get; init; }

    public required Quotas Quotas { get; init; }

    public required IJobs Jobs { get; init; }

    public required ILoggerFactory Logs { get; init; }

    /// <summary>Stops the service, with a reason.</summary>
    public required Action<string> Fail { get; init; }
}

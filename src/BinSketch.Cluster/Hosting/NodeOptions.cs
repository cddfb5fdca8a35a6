using BinSketch.Hosting;
using BinSketch.Model;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Hosting;

/// <summary>What the service gives its node. It is no record, so that it never prints a connection string.</summary>
internal sealed class NodeOptions
{
    /// <summary>New at each start. The ids of the node's jobs begin with it.</summary>
    public required string Name { get; init; }

    public required string Postgres { get; init; }

    public required string Redis { get; init; }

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

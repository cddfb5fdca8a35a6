using System.Net;
using System.Net.Sockets;
using BinSketch.Cluster.Jobs;
using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Requests;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;

namespace BinSketch.Cluster.Hosting;

/// <summary>Composes the silo, in a host of its own that the service starts and stops.</summary>
internal static class SiloHost
{
    public static IHost Build(NodeOptions options, Postgres postgres, string clusterId)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        var address = Resolve(options.Address);
        RequireFreePort(new IPEndPoint(address, options.SiloPort));
        builder.UseOrleans(silo =>
            silo.ConfigureEndpoints(address, options.SiloPort, gatewayPort: 0)
                .AddGrainService<NodeService>()
                .AddGrainService<ShardService>()
                .AddGrainService<PartService>()
                .Configure<ClusterOptions>(cluster =>
                {
                    cluster.ServiceId = "binsketch";
                    cluster.ClusterId = clusterId;
                })
                .Configure<SiloOptions>(node => node.SiloName = options.Name)
                // A node that is silent for three of the longest probes is declared dead.
                .Configure<ClusterMembershipOptions>(membership =>
                {
                    membership.ProbeTimeout = TimeSpan.FromSeconds(3);
                    membership.MaxProbeTimeout = TimeSpan.FromSeconds(4);
                    membership.NumMissedProbesLimit = 3;
                    membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
                    membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
                })
                // A query may have millions of features.
                .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = 1 << 30)
        );

        var supervisor = new Supervisor(options);
        builder
            .Services.AddSingleton<IHostLifetime>(supervisor)
            .AddSingleton<IFatalErrorHandler>(supervisor)
            .AddSingleton(options)
            .AddSingleton(options.Logs)
            .AddSingleton(options.Quotas)
            .AddSingleton(postgres)
            .AddSingleton(_ => new LocalCopies(options.ScratchDirectory))
            .AddSingleton(_ => new PartInbox(options.ScratchDirectory))
            .AddSingleton(_ => new ShardFolders(options.ScratchDirectory, options.Logs.CreateLogger<ShardFolders>()))
            .AddSingleton<IMembershipTable>(_ => new MembershipTable(
                // Under another name, as the sessions of a dead node are ended, and it must read that it is dead.
                new Postgres(options.Postgres, Members.SessionName($"{options.Name} members"), maxConnections: 2),
                clusterId
            ))
            .AddSingleton<ExportLimiter>()
            .AddSingleton<ShardAnswerer>()
            .AddSingleton<ShardServices>()
            .AddSingleton<Placement>()
            .AddSingleton<ShardAssignments>()
            .AddSingleton<ShardCalls>()
            .AddSingleton<PartServices>()
            .AddSingleton<PartWorker>()
            .AddSingleton<TaskDispatcher>()
            .AddSingleton<CollectionLocks>()
            .AddSingleton<SharedCommits>()
            .AddSingleton<ShardKeeper>()
            .AddSingleton<Readiness>()
            .AddSingleton<LocalShards>()
            .AddSingleton<Members>()
            .AddSingleton<NodeServices>()
            .AddSingleton<Fanout>()
            .AddSingleton<Backend>()
            .AddSingleton<ClusterCatalog>()
            .AddSingleton<MaintenanceService>();
        return builder.Build();
    }

    private static IPAddress Resolve(string address)
    {
        try
        {
            return IPAddress.TryParse(address, out var parsed)
                ? parsed
                : Dns.GetHostAddresses(address).OrderBy(found => found.AddressFamily).First();
        }
        catch (SocketException)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"The name '{address}' has no address. Correct BinSketch:Cluster:Address."
            );
        }
    }

    /// <summary>Orleans would share the port with another node, and the two would get each other's calls.</summary>
    private static void RequireFreePort(IPEndPoint endpoint)
    {
        try
        {
            using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endpoint);
        }
        catch (SocketException error)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"The node cannot listen at {endpoint}. Check BinSketch:Cluster:Address and SiloPort. {error.Message}"
            );
        }
    }

    /// <summary>
    /// Keeps the silo's host from handling signals, and turns Orleans' fatal errors into an orderly stop of the service
    /// instead of an abort.
    /// </summary>
    private sealed class Supervisor(NodeOptions options) : IHostLifetime, IFatalErrorHandler
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
            const string Advice = "This node is no longer part of the cluster. Start it again to rejoin.";
            options.Fail($"{Advice} {context} {exception?.Message}".TrimEnd());
        }
    }
}

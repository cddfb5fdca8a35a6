using BinSketch.Cluster.Membership;
using BinSketch.Cluster.Requests;
using BinSketch.Cluster.Schema;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BinSketch.Cluster.Hosting;

/// <summary>This process as a member of the cluster.</summary>
internal sealed class ClusterNode : INode
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    private readonly NodeOptions _options;
    private readonly Postgres _postgres;
    private readonly CancellationTokenSource _stop = new();
    private IHost? _host;
    private Task _maintenance = Task.CompletedTask;

    private ClusterNode(NodeOptions options)
    {
        _options = options;
        _postgres = new(options.Postgres, Members.SessionName(options.Name));
    }

    public ICatalog Catalog { get; private set; } = null!;

    public IEnumerable<IJobs> JobsOfOthers => OtherNodes.Select(JobsOf);

    private IEnumerable<ClusterMember> OtherNodes => Get<Members>().Active.Where(node => node.Name != _options.Name);

    /// <summary>Returns once this node has loaded its own shards, and can reach all others.</summary>
    public static async Task<ClusterNode> JoinAsync(NodeOptions options, CancellationToken stopping)
    {
        var defaults = Definitions.Resolve(CollectionDefinition.DefaultName, options.Defaults);
        var node = new ClusterNode(options);
        try
        {
            var clusterId = await ClusterFormat.PrepareAsync(node._postgres, stopping);
            await node.StartSiloAsync(clusterId, stopping);
            node.Catalog = node.Get<ClusterCatalog>();
            await node.Get<ClusterCatalog>().CreateAsync(defaults);
            node._maintenance = node.Get<MaintenanceService>().RunAsync(node._stop.Token);
            while (!await node.TryWarmAsync(stopping))
            {
                await Task.Delay(250, stopping);
            }

            return node;
        }
        catch
        {
            node.Dispose();
            throw;
        }
    }

    /// <summary>Returns the cluster's write key, which is the proposed one if it had none.</summary>
    public static async Task<string> ShareKeyAsync(string connectionString, string proposal)
    {
        using var postgres = new Postgres(connectionString, Members.SessionName("key"));
        await ClusterFormat.PrepareAsync(postgres, CancellationToken.None);
        return await postgres.UseAsync(connection =>
            connection.ScalarAsync<string>(
                "UPDATE cluster SET write_key = coalesce(write_key, $1) RETURNING write_key",
                proposal
            )
        );
    }

    public IJobs? OwnerOf(string jobId)
    {
        var owner = OtherNodes.FirstOrDefault(node => jobId.StartsWith(node.Name, StringComparison.Ordinal));
        return owner is null ? null : JobsOf(owner);
    }

    public Task RequireReadyAsync() => Get<Readiness>().RequireAsync();

    public Task<Backup> BackUpAsync(CancellationToken cancellation) => throw Backup.UnsupportedInCluster();

    /// <summary>Leaves the cluster, whose other nodes then load this one's shards.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        using var timeout = new CancellationTokenSource(StopTimeout);
        var siloStopped = _host?.StopAsync(timeout.Token) ?? Task.CompletedTask;
        Task.WhenAll(_maintenance, siloStopped)
            .WaitAsync(2 * StopTimeout)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
            .GetAwaiter()
            .GetResult();
        _host?.Dispose();
        _postgres.Dispose();
    }

    private T Get<T>()
        where T : notnull => _host!.Services.GetRequiredService<T>();

    private RemoteJobs JobsOf(ClusterMember node) => new(Get<NodeServices>().Of(node));

    private async Task StartSiloAsync(string clusterId, CancellationToken stopping)
    {
        try
        {
            _host = SiloHost.Build(_options, _postgres, clusterId);
            await _host.StartAsync(stopping);
        }
        catch (Exception error) when (error is not BinSketchException && !stopping.IsCancellationRequested)
        {
            var cause = error.GetBaseException();
            throw cause as BinSketchException
                ?? new(ErrorKind.Unavailable, $"Check the settings under BinSketch:Cluster. {cause.Message}");
        }
    }

    private async Task<bool> TryWarmAsync(CancellationToken stopping)
    {
        try
        {
            var collections = await _postgres.UseAsync(connection => connection.ListVersionsAsync());
            if (!await Get<ShardKeeper>().LoadOwnAsync(collections, stopping))
            {
                return false;
            }

            await RequireReadyAsync();
            return true;
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Unavailable)
        {
            return false;
        }
    }
}

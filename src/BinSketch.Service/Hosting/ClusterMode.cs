using BinSketch.Cluster.Hosting;
using BinSketch.Cluster.Membership;
using BinSketch.Hosting;
using BinSketch.Service.Configuration;
using BinSketch.Service.Jobs;

namespace BinSketch.Service.Hosting;

/// <summary>
/// The only code that names the cluster's types, so that a single node never loads Orleans or Npgsql.
/// </summary>
internal static class ClusterMode
{
    public static INode Join(IServiceProvider services, Action<string> fail, CancellationToken stopping)
    {
        var settings = services.GetRequiredService<ServiceSettings>();
        var jobs = services.GetRequiredService<JobQueue>();
        Directory.CreateDirectory(settings.DataDirectory);
        var options = new NodeOptions
        {
            Name = jobs.IdPrefix,
            Postgres = settings.Cluster.Postgres!,
            Replicas = settings.Cluster.Replicas,
            Address = settings.Cluster.Address,
            SiloPort = settings.Cluster.SiloPort,
            MinNodes = settings.Cluster.MinNodes,
            QueryTime = TimeSpan.FromSeconds(Math.Clamp(settings.Limits.QueryTimeSeconds, 1, 3600)),
            ScratchDirectory = settings.DataDirectory,
            Defaults = settings.DefaultCollection,
            Quotas = settings.Limits.ToQuotas(),
            Jobs = new LocalJobs(jobs),
            Logs = services.GetRequiredService<ILoggerFactory>(),
            Fail = fail,
        };
        return ClusterNode.JoinAsync(options, stopping).GetAwaiter().GetResult();
    }

    public static string ShareKey(ClusterSettings settings, string proposal) =>
        ClusterNode.ShareKeyAsync(settings.Postgres!, proposal).GetAwaiter().GetResult();
}

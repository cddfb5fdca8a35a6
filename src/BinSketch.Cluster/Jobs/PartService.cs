using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Runtime.Services;
using Orleans.Services;

namespace BinSketch.Cluster.Jobs;

/// <summary>The calls between the node that leads a job and those that work on its tasks.</summary>
[Alias("parts")]
internal interface IPartService : IGrainService
{
    /// <summary>Does a task, and delivers its pairs meanwhile. Returns false if the task failed on this node.</summary>
    [Alias("work"), ResponseTimeout("7.00:00:00")]
    Task<bool> WorkAsync(PartOrder order, CancellationToken cancellation);

    /// <summary>Takes pairs as they lie in memory. Returns false if the leader does not want them.</summary>
    [Alias("deliver")]
    Task<bool> DeliverAsync(Guid ticket, [Immutable] byte[] pairs);
}

/// <summary>A <see cref="PartTask"/> with its <see cref="PartWork"/>.</summary>
/// <param name="Leader">The node that takes the pairs.</param>
/// <param name="Ticket">Names this try of the task.</param>
/// <param name="Snapshot">The exported snapshot of PostgreSQL that the job reads.</param>
/// <param name="Own">The documents that are compared.</param>
/// <param name="Against">What they are compared with; null for each other.</param>
[GenerateSerializer, Immutable, Alias("part-order")]
internal sealed record PartOrder(SiloAddress Leader, Guid Ticket, string Snapshot, PartList Own, PartList? Against)
{
    /// <summary>
    /// What is looked for. An earlier release sent that as a sixth parameter, so no parameter may be added. Between
    /// such a node and this one the work arrives as null, and the worker gives the task back.
    /// </summary>
    [Id(0)]
    public PartWork? Work { get; init; }
}

/// <summary>Some rows of a collection, with its definition as JSON.</summary>
[GenerateSerializer, Immutable, Alias("part-list")]
internal sealed record PartList(string Definition, long[] Sequences);

[Reentrant]
internal sealed partial class PartService(
    GrainId id,
    Silo silo,
    ILoggerFactory logs,
    PartWorker worker,
    PartInbox inbox,
    PartServices nodes
) : GrainService(id, silo, logs), IPartService
{
    private readonly ILogger _logger = logs.CreateLogger<PartService>();

    public async Task<bool> WorkAsync(PartOrder order, CancellationToken cancellation)
    {
        try
        {
            await worker.RunAsync(order, Deliver, cancellation);
            return true;
        }
        catch (Exception error)
        {
            if (!cancellation.IsCancellationRequested)
            {
                LogGivenBack(_logger, (error.InnerException ?? error).Message);
            }

            return false;
        }

        void Deliver(byte[] pairs)
        {
            if (!nodes.Of(order.Leader).DeliverAsync(order.Ticket, pairs).GetAwaiter().GetResult())
            {
                throw new OperationCanceledException("The node that leads the job has refused its pairs.");
            }
        }
    }

    public Task<bool> DeliverAsync(Guid ticket, byte[] pairs) => Task.Run(() => inbox.TryAdd(ticket, pairs));

    [LoggerMessage(LogLevel.Warning, "A task of another node's job is given back: {Cause}")]
    private static partial void LogGivenBack(ILogger logger, string cause);
}

/// <summary>Finds the <see cref="IPartService"/> of a node.</summary>
internal sealed class PartServices(IServiceProvider services) : GrainServiceClient<IPartService>(services)
{
    public IPartService Of(SiloAddress node) => GetGrainService(node);
}

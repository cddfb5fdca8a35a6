using System.Text.Json;
using BinSketch.Cluster.Membership;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Runtime.Services;
using Orleans.Services;

namespace BinSketch.Cluster.Hosting;

/// <summary>The jobs that one node leads, as the others reach them.</summary>
[Alias("node")]
internal interface INodeService : IGrainService
{
    [Alias("describe-job")]
    Task<JobReply> DescribeJobAsync(string id);

    [Alias("list-jobs")]
    Task<JobReply> ListJobsAsync();

    [Alias("cancel-job")]
    Task<JobReply> CancelJobAsync(string id);

    [Alias("delete-result")]
    Task<JobReply> DeleteResultAsync(string id);

    [Alias("read-job")]
    Task<JobReply> ReadJobAsync(string id, bool asCsv, long offset);
}

/// <summary>The answer to any call about a job.</summary>
/// <param name="Refusal">Why the call was refused, if it was.</param>
/// <param name="Message">The message of the refusal, or the error of a job that failed.</param>
/// <param name="State">The job's state.</param>
/// <param name="Done">The steps that the job has finished.</param>
/// <param name="Total">The job's total steps, or the length of its result in bytes.</param>
/// <param name="Bytes">A part of its result.</param>
/// <param name="NoticeJson">The message with its code and remedies.</param>
/// <param name="JobsJson">The job that is described, or all that are listed, as an array.</param>
[GenerateSerializer, Immutable, Alias("job-reply")]
internal sealed record JobReply(
    ErrorKind? Refusal = null,
    string? Message = null,
    JobState State = default,
    long Done = 0,
    long Total = 0,
    byte[]? Bytes = null,
    string? NoticeJson = null,
    string? JobsJson = null
);

[Reentrant]
internal sealed class NodeService(GrainId id, Silo silo, ILoggerFactory logs, NodeOptions options)
    : GrainService(id, silo, logs),
        INodeService
{
    public Task<JobReply> DescribeJobAsync(string id) =>
        ReplyAsync(async () =>
        {
            var job = await options.Jobs.DescribeAsync(id);
            return new(
                Message: job.Error,
                State: job.State,
                Done: job.Done,
                Total: job.Total,
                NoticeJson: JsonSerializer.Serialize(job.Failure),
                JobsJson: JsonSerializer.Serialize<JobInfo[]>([job])
            );
        });

    public Task<JobReply> ListJobsAsync() =>
        ReplyAsync(async () => new(JobsJson: JsonSerializer.Serialize(await options.Jobs.ListAsync())));

    public Task<JobReply> CancelJobAsync(string id) =>
        ReplyAsync(async () =>
        {
            await options.Jobs.CancelAsync(id);
            return new();
        });

    public Task<JobReply> DeleteResultAsync(string id) =>
        ReplyAsync(async () =>
        {
            await options.Jobs.DeleteResultAsync(id);
            return new();
        });

    public Task<JobReply> ReadJobAsync(string id, bool asCsv, long offset) =>
        ReplyAsync(async () =>
        {
            var (bytes, length) = await options.Jobs.ReadAsync(id, asCsv, offset);
            return new(Total: length, Bytes: bytes);
        });

    private static async Task<JobReply> ReplyAsync(Func<Task<JobReply>> work)
    {
        try
        {
            return await Task.Run(work);
        }
        catch (BinSketchException error)
        {
            return new(error.Kind, error.Message, NoticeJson: JsonSerializer.Serialize(error.Notice));
        }
    }
}

/// <summary>Finds the <see cref="INodeService"/> of a node.</summary>
internal sealed class NodeServices(IServiceProvider services) : GrainServiceClient<INodeService>(services)
{
    public INodeService Of(ClusterMember node) => GetGrainService(node.SiloAddress);
}

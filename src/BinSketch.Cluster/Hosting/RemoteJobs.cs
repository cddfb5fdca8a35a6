using System.Text.Json;
using BinSketch.Cluster.Membership;
using BinSketch.Hosting;

namespace BinSketch.Cluster.Hosting;

/// <summary>The jobs of another node.</summary>
internal sealed class RemoteJobs(INodeService node) : IJobs
{
    public async Task<JobInfo> DescribeAsync(string id)
    {
        var reply = await UnwrapAsync(node.DescribeJobAsync(id));
        if (reply.JobsJson is not null)
        {
            return JobsOf(reply)[0];
        }

        // A node of an earlier release sends only these.
        return new()
        {
            Id = id,
            State = reply.State,
            Done = reply.Done,
            Total = reply.Total,
            Error = reply.Message,
            Failure = NoticeOf(reply),
        };
    }

    public async Task<JobInfo[]> ListAsync() => JobsOf(await UnwrapAsync(node.ListJobsAsync()));

    public Task CancelAsync(string id) => UnwrapAsync(node.CancelJobAsync(id));

    public Task DeleteResultAsync(string id) => UnwrapAsync(node.DeleteResultAsync(id));

    public async Task<(byte[] Bytes, long Length)> ReadAsync(string id, bool asCsv, long offset)
    {
        var reply = await UnwrapAsync(node.ReadJobAsync(id, asCsv, offset));
        return (reply.Bytes!, reply.Total);
    }

    private static JobInfo[] JobsOf(JobReply reply) => JsonSerializer.Deserialize<JobInfo[]>(reply.JobsJson!)!;

    /// <summary>A node of an earlier version sends none.</summary>
    private static Notice? NoticeOf(JobReply reply) => JsonSerializer.Deserialize<Notice>(reply.NoticeJson ?? "null");

    private static async Task<JobReply> UnwrapAsync(Task<JobReply> call)
    {
        try
        {
            var reply = await call;
            if (reply.Refusal is { } kind)
            {
                throw new BinSketchException(kind, NoticeOf(reply) ?? Notice.Of((NoticeCode)kind, reply.Message!));
            }

            return reply;
        }
        catch (Exception error) when (Members.IsUnreachable(error))
        {
            throw new BinSketchException(
                ErrorKind.Unavailable,
                "A node that has jobs does not answer. Try again in a few seconds."
            );
        }
    }
}

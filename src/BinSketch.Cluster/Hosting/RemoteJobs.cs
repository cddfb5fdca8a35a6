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

    public Task CancelAsync(string id) => UnwrapAsync(node.CancelJobAsync(id));

    public Task DeleteResultAsync(string id) => UnwrapAsync(node.DeleteResultAsync(id));

    public async Task<(byte[] Bytes, long Length)> ReadAsync(string id, bool asCsv, long offset)
    {
        var reply = await UnwrapAsync(node.ReadJobAsync(id, asCsv, offset));
        return (reply.Bytes!, reply.Total);
    }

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
                "The node that has this job does not answer. Try again in a few seconds."
            );
        }
    }
}

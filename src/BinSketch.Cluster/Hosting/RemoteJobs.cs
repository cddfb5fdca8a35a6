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
        };
    }

    public Task CancelAsync(string id) => UnwrapAsync(node.CancelJobAsync(id));

    public Task DeleteResultAsync(string id) => UnwrapAsync(node.DeleteResultAsync(id));

    public async Task<(byte[] Bytes, long Length)> ReadAsync(string id, bool asCsv, long offset)
    {
        var reply = await UnwrapAsync(node.ReadJobAsync(id, asCsv, offset));
        return (reply.Bytes!, reply.Total);
    }

    private static async Task<JobReply> UnwrapAsync(Task<JobReply> call)
    {
        try
        {
            var reply = await call;
            if (reply.Refusal is { } kind)
            {
                throw new BinSketchException(kind, reply.Message!);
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

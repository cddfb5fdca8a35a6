using BinSketch.Hosting;

namespace BinSketch.Service.Jobs;

/// <summary>This process's jobs, behind the interface through which other nodes reach them.</summary>
internal sealed class LocalJobs(JobQueue queue) : IJobs
{
    public Task<JobInfo> DescribeAsync(string id) => Task.FromResult(queue.Describe(id));

    public Task<JobInfo[]> ListAsync() => Task.FromResult(queue.List());

    public Task CancelAsync(string id)
    {
        queue.Cancel(id);
        return Task.CompletedTask;
    }

    public Task DeleteResultAsync(string id)
    {
        queue.DeleteResult(id);
        return Task.CompletedTask;
    }

    public async Task<(byte[] Bytes, long Length)> ReadAsync(string id, bool asCsv, long offset)
    {
        using var result = queue.ResultOf(id);
        return await result.ReadAsync(asCsv, offset);
    }
}

namespace BinSketch.Hosting;

/// <summary>What one process serves: by itself, or as a member of a cluster.</summary>
internal interface INode : IDisposable
{
    ICatalog Catalog { get; }

    /// <summary>The other node that runs this job, if there is one.</summary>
    IJobs? OwnerOf(string jobId);
}

/// <summary>A node's jobs, as other nodes reach them.</summary>
internal interface IJobs
{
    Task<JobInfo> DescribeAsync(string id);

    Task CancelAsync(string id);

    /// <summary>Some bytes of the result from an offset, and its whole length.</summary>
    Task<(byte[] Bytes, long Length)> ReadAsync(string id, bool asCsv, long offset);
}

namespace BinSketch.Hosting;

/// <summary>What one process serves: by itself, or as a member of a cluster.</summary>
internal interface INode : IDisposable
{
    ICatalog Catalog { get; }

    /// <summary>The jobs of the other node that runs this job; null if no other node does.</summary>
    IJobs? OwnerOf(string jobId);

    /// <summary>The jobs of each other node.</summary>
    IEnumerable<IJobs> JobsOfOthers { get; }

    /// <summary>
    /// Throws, with the reason, if searches would fail now for lack of something outside this process.
    /// </summary>
    Task RequireReadyAsync() => Task.CompletedTask;

    /// <summary>Copies all collections as of one moment, while writes go on. A cluster refuses.</summary>
    Task<Backup> BackUpAsync(CancellationToken cancellation);
}

/// <summary>A copy of a node's database.</summary>
/// <param name="Content">The caller disposes it, which deletes the copy.</param>
/// <param name="FileName">The name that the copy needs in a data directory.</param>
internal sealed record Backup(Stream Content, string FileName)
{
    public static BinSketchException UnsupportedInCluster() =>
        new(
            ErrorKind.Conflict,
            "A cluster keeps its documents in PostgreSQL. "
                + "Back it up with pg_dump or pg_basebackup, or export one collection at a time."
        );
}

/// <summary>A node's jobs, as other nodes reach them.</summary>
internal interface IJobs
{
    Task<JobInfo> DescribeAsync(string id);

    /// <summary>The jobs that have not expired, the earliest first.</summary>
    Task<JobInfo[]> ListAsync();

    Task CancelAsync(string id);

    Task DeleteResultAsync(string id);

    /// <summary>
    /// Reads the next chunk of a job's result from an offset, and returns it with the result's length.
    /// </summary>
    Task<(byte[] Bytes, long Length)> ReadAsync(string id, bool asCsv, long offset);
}

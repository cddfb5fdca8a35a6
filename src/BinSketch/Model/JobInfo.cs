namespace BinSketch;

/// <summary>Where a job stands.</summary>
public enum JobState
{
    /// <summary>It waits for its turn.</summary>
    Queued,

    /// <summary>It is at work.</summary>
    Running,

    /// <summary>Its result can be fetched.</summary>
    Done,

    /// <summary>It ended with an error.</summary>
    Failed,

    /// <summary>It was cancelled.</summary>
    Cancelled,
}

/// <summary>Long work that a service does in the background.</summary>
public sealed record JobInfo
{
    /// <summary>Names the job until its result expires or the service restarts.</summary>
    public required string Id { get; init; }

    /// <summary>
    /// What it does: "duplicates", "pairs", "knn", "clusters", "passages" or "copy". Later versions may add kinds.
    /// </summary>
    public string? Kind { get; init; }

    /// <summary>The collection that it works on.</summary>
    public string? Collection { get; init; }

    /// <summary>When it was queued.</summary>
    public DateTimeOffset? Created { get; init; }

    /// <summary>Where it stands.</summary>
    public required JobState State { get; init; }

    /// <summary>The steps that it has taken.</summary>
    public required long Done { get; init; }

    /// <summary>The steps that it has to take, as far as it knows yet.</summary>
    public required long Total { get; init; }

    /// <summary>For a failed job, the cause and the fix.</summary>
    public string? Error { get; init; }

    /// <summary>The <see cref="Error"/> with its code and remedies.</summary>
    public Notice? Failure { get; init; }
}

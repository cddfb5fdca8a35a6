using BinSketch.Hosting;
using BinSketch.Model;

namespace BinSketch.Service.Configuration;

/// <summary>The settings under "BinSketch:Limits".</summary>
internal sealed record Limits
{
    /// <summary>The largest JSON body, both as it is sent and after gunzip.</summary>
    public long MaxBodyBytes { get; init; } = ProcessMemory.Share(16, 256 << 20);

    /// <summary>The JSON bodies of all requests under way together; at least one body always fits.</summary>
    public long MaxConcurrentBodyBytes { get; init; } = ProcessMemory.Share(16, 256 << 20);

    /// <summary>The largest file to import, both as it is sent and after gunzip.</summary>
    public long MaxImportBytes { get; init; } = 64L << 30;

    /// <summary>The longest line or record of an imported file.</summary>
    public int MaxLineBytes { get; init; } = (int)ProcessMemory.Share(16, 256 << 20);

    /// <summary>The levels of a document's metadata.</summary>
    public int MaxNesting { get; init; } = 32;

    /// <summary>The distinct features of a document or a query.</summary>
    public int MaxFeatures { get; init; } = (int)ProcessMemory.Share(256, 10_000_000);

    /// <summary>The widest fixed width of a new collection.</summary>
    public int MaxSketchBits { get; init; } = 1 << 24;

    public int MaxCollections { get; init; } = 1000;

    /// <summary>The most documents or searches in one request.</summary>
    public int MaxBatchSize { get; init; } = 100_000;

    /// <summary>The most results that a batch of searches may hold in memory.</summary>
    public int MaxBatchResults { get; init; } = (int)ProcessMemory.Share(1024, 2_000_000);

    /// <summary>How long one request may search, or wait for its turn to.</summary>
    public double QueryTimeSeconds { get; init; } = 60;

    public int MaxConcurrentRequests { get; init; } = 512;

    /// <summary>Imports, exports and backups.</summary>
    public int MaxConcurrentTransfers { get; init; } = 16;

    /// <summary>The most jobs that may be queued or running.</summary>
    public int MaxJobs { get; init; } = 16;

    /// <summary>How long a job is remembered after its end.</summary>
    public double JobResultMinutes { get; init; } = 60;

    /// <summary>The most pairs or neighbours that one job may write to disk.</summary>
    public long MaxPairs { get; init; } = 100_000_000;

    /// <summary>The working memory of a job or a listing of pairs. Past it, work goes to disk.</summary>
    public long JobMemoryBytes { get; init; } = ProcessMemory.Share(6, AnalysisJobs.DefaultMemoryBytes);

    /// <summary>The results of all jobs together, on disk.</summary>
    public long MaxJobResultBytes { get; init; } = 8L << 30;

    /// <summary>The ids and metadata in the answer to one request.</summary>
    public long MaxAnswerBytes { get; init; } = ProcessMemory.Share(16, 256 << 20);

    /// <summary>The heap past which no more documents are taken. The rest is room for requests.</summary>
    public long MaxMemoryBytes { get; init; } = ProcessMemory.Bytes - ProcessMemory.Share(3, 2L << 30);

    /// <summary>How long a client may leave a long answer unread.</summary>
    public double StallSeconds { get; init; } = 60;

    public Quotas ToQuotas() =>
        new()
        {
            MaxFeatures = MaxFeatures,
            MaxNesting = MaxNesting,
            MaxSketchBits = MaxSketchBits,
            MaxCollections = MaxCollections,
            MaxBatchSketchBytes = MaxBodyBytes,
            JobMemoryBytes = JobMemoryBytes,
            MaxAnswerBytes = MaxAnswerBytes,
            MaxMemoryBytes = MaxMemoryBytes,
        };

    public IEnumerable<string> Validate()
    {
        var engineLimits = new Quotas();
        (string Name, double Value, double Max)[] limits =
        [
            (nameof(MaxBodyBytes), MaxBodyBytes, Array.MaxLength),
            (nameof(MaxConcurrentBodyBytes), MaxConcurrentBodyBytes, 1L << 50),
            (nameof(MaxImportBytes), MaxImportBytes, long.MaxValue),
            (nameof(MaxLineBytes), MaxLineBytes, 1 << 30),
            (nameof(MaxNesting), MaxNesting, engineLimits.MaxNesting),
            (nameof(MaxFeatures), MaxFeatures, engineLimits.MaxFeatures),
            (nameof(MaxSketchBits), MaxSketchBits, engineLimits.MaxSketchBits),
            (nameof(MaxCollections), MaxCollections, int.MaxValue),
            (nameof(MaxBatchSize), MaxBatchSize, int.MaxValue),
            (nameof(MaxBatchResults), MaxBatchResults, int.MaxValue),
            (nameof(QueryTimeSeconds), QueryTimeSeconds, TimeSpan.FromDays(30).TotalSeconds),
            (nameof(MaxConcurrentRequests), MaxConcurrentRequests, int.MaxValue),
            (nameof(MaxConcurrentTransfers), MaxConcurrentTransfers, int.MaxValue),
            (nameof(MaxJobs), MaxJobs, 10_000),
            (nameof(JobResultMinutes), JobResultMinutes, TimeSpan.FromDays(365).TotalMinutes),
            (nameof(MaxPairs), MaxPairs, long.MaxValue),
            (nameof(JobMemoryBytes), JobMemoryBytes, 1L << 50),
            (nameof(MaxJobResultBytes), MaxJobResultBytes, long.MaxValue),
            (nameof(MaxAnswerBytes), MaxAnswerBytes, long.MaxValue),
            (nameof(MaxMemoryBytes), MaxMemoryBytes, long.MaxValue),
            (nameof(StallSeconds), StallSeconds, TimeSpan.FromDays(30).TotalSeconds),
        ];
        return limits
            .Where(limit => !(limit.Value > 0 && limit.Value <= limit.Max))
            .Select(limit =>
                $"BinSketch:Limits:{limit.Name} is {limit.Value}. Set it above 0 and at most {limit.Max}."
            );
    }
}

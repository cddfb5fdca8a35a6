using BinSketch.Model;

namespace BinSketch.Analysis.Sets;

/// <summary>How pairs are looked for. It changes no answer.</summary>
internal enum JoinPlan
{
    /// <summary>The prefix join, unless it proves to cost more than a search for each document.</summary>
    ByCost,

    /// <summary>The prefix join, whatever it costs.</summary>
    Prefixes,

    /// <summary>A search for each document.</summary>
    Searches,
}

/// <summary>What work on a whole collection may use, and how it is watched and ended.</summary>
internal sealed record JobContext(Progress Progress, CancellationToken Cancellation)
{
    public const long DefaultMemoryBytes = 512 << 20;

    /// <summary>Where work goes that does not fit the memory.</summary>
    public string ScratchDirectory { get; init; } = Path.GetTempPath();

    /// <summary>
    /// The working memory, beside what is held for each document. A join gives up to 3/8 to the prefixes, 1/4 to
    /// features, 1/8 each to sketches and candidates, and 1/16 each to two filters.
    /// </summary>
    public long MemoryBytes { get; init; } = DefaultMemoryBytes;

    public JoinPlan Plan { get; init; }

    /// <summary>The context of work that runs under a service's limits.</summary>
    public static JobContext Of(Quotas quotas, string scratch, Progress progress, CancellationToken cancellation) =>
        new(progress, cancellation)
        {
            ScratchDirectory = scratch,
            MemoryBytes = quotas.JobMemoryBytes ?? DefaultMemoryBytes,
        };
}

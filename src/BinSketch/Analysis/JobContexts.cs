using BinSketch.Analysis.Sets;
using BinSketch.Model;

namespace BinSketch.Analysis;

/// <summary>Makes the context of work that runs under a service's limits.</summary>
internal static class JobContexts
{
    public static JobContext Of(
        Quotas quotas,
        string scratchDirectory,
        Progress progress,
        CancellationToken cancellation
    ) =>
        new(progress, cancellation)
        {
            ScratchDirectory = scratchDirectory,
            MemoryBytes = quotas.JobMemoryBytes ?? JobContext.DefaultMemoryBytes,
        };
}

namespace BinSketch.Model;

/// <summary>The memory that this process may use, from which the default limits follow.</summary>
internal static class ProcessMemory
{
    /// <summary>
    /// The machine's memory, or in a container three quarters of its limit, unless the heap's limit is set.
    /// </summary>
    public static long Bytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>One part in so many of it, and no more than the most.</summary>
    public static long Share(int parts, long most) => Math.Clamp(Bytes / parts, 1, most);

    /// <summary>Whether an error, or one that it wraps, is for want of memory.</summary>
    public static bool RanOut(Exception? error) =>
        error is not null && (error is OutOfMemoryException || RanOut(error.InnerException));

    public static BinSketchException Exhausted(Exception? cause = null) =>
        new(
            ErrorKind.Unavailable,
            $"The work needs more memory than the {Bytes >> 20:N0} MiB that this process may use, and nothing was "
                + "stored. Ask for less at a time, or give it more memory.",
            cause
        );
}

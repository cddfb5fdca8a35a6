namespace BinSketch.Search;

/// <summary>Counts the threads that scan, so that a long scan borrows only cores that no other is using.</summary>
internal static class SpareCores
{
    private static int _scanning;

    /// <summary>The most threads that one scan may borrow.</summary>
    public static int Limit { get; set; } = Math.Min(7, Environment.ProcessorCount - 1);

    public static int Available => Math.Min(Limit, Environment.ProcessorCount - Volatile.Read(ref _scanning));

    /// <summary>
    /// Whether a borrowed thread should go back to other work: more scans run than there are cores, or requests wait.
    /// </summary>
    public static bool AreWanted =>
        Volatile.Read(ref _scanning) > Environment.ProcessorCount || ThreadPool.PendingWorkItemCount > Limit;

    public static void Enter() => Interlocked.Increment(ref _scanning);

    public static void Leave() => Interlocked.Decrement(ref _scanning);
}

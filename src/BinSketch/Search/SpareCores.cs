namespace BinSketch.Search;

/// <summary>Decides when a scan may use more threads than its own.</summary>
internal interface ISpareCores
{
    /// <summary>Whether helpers should stop, because other work needs their cores.</summary>
    bool AreWanted { get; }

    /// <summary>How many helpers a scan may start that has run for this long.</summary>
    int AvailableAfter(TimeSpan elapsed);

    /// <summary>Runs a helper on another thread.</summary>
    void Start(Action helper);

    /// <summary>Notes that this thread begins to scan.</summary>
    void Enter();

    /// <summary>Notes that this thread has stopped scanning.</summary>
    void Leave();
}

/// <summary>Lends a long scan the thread pool's threads, as far as no other scan is using their cores.</summary>
internal sealed class SpareCores : ISpareCores
{
    /// <summary>A shorter scan would end before another thread had woken.</summary>
    private static readonly TimeSpan LongScan = TimeSpan.FromMicroseconds(150);

    private int _scanning;

    public static SpareCores Shared { get; } = new();

    /// <summary>The most threads that one scan may borrow.</summary>
    public static int Limit { get; set; } = Math.Min(7, Environment.ProcessorCount - 1);

    public bool AreWanted =>
        Volatile.Read(ref _scanning) > Environment.ProcessorCount || ThreadPool.PendingWorkItemCount > Limit;

    public int AvailableAfter(TimeSpan elapsed) =>
        elapsed > LongScan ? Math.Min(Limit, Environment.ProcessorCount - Volatile.Read(ref _scanning)) : 0;

    public void Start(Action helper) => ThreadPool.UnsafeQueueUserWorkItem(work => work(), helper, preferLocal: false);

    public void Enter() => Interlocked.Increment(ref _scanning);

    public void Leave() => Interlocked.Decrement(ref _scanning);
}

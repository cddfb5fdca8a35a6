namespace BinSketch.Model;

/// <summary>Runs long, blocking work outside the thread pool, whose threads answer the requests.</summary>
internal static class OwnThread
{
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

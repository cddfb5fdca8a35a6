namespace BinSketch.Files.Sources;

/// <summary>Works on the next items of a list on all cores, while the results are taken in order.</summary>
internal static class ReadAhead
{
    /// <summary>No more items are started once those that are under way have this size together.</summary>
    private const long MaxBytes = 32 << 20;

    /// <summary>When the enumerator is disposed, the work that is under way is cancelled and waited for.</summary>
    public static IEnumerable<TResult> Map<TItem, TResult>(
        IEnumerable<TItem> items,
        Func<TItem, long> bytesOf,
        Func<TItem, CancellationToken, TResult> work,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var cores = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount);
        var tasks = new TaskFactory(cores.ConcurrentScheduler);
        var started = new Queue<(Task<TResult> Task, long Bytes)>();
        var bytes = 0L;
        try
        {
            foreach (var item in items)
            {
                started.Enqueue((tasks.StartNew(() => work(item, stop.Token), stop.Token), bytesOf(item)));
                bytes += bytesOf(item);
                while (started.Count >= 4 * Environment.ProcessorCount || bytes > MaxBytes)
                {
                    yield return Next();
                }
            }

            while (started.Count > 0)
            {
                yield return Next();
            }
        }
        finally
        {
            stop.Cancel();
            var rest = Task.WhenAll(started.Select(next => (Task)next.Task));
            rest.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        TResult Next()
        {
            cancellation.ThrowIfCancellationRequested();
            var next = started.Dequeue();
            bytes -= next.Bytes;
            return next.Task.GetAwaiter().GetResult();
        }
    }
}

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Limits a node's concurrent writes, so that those waiting for a collection's lock do not use up the connections that
/// searches need.
/// </summary>
internal sealed class WriteLimiter : IDisposable
{
    /// <summary>Two, so that the next write already waits in PostgreSQL when one commits.</summary>
    private const int PerCollection = 2;
    private const int Total = 8;

    /// <summary>Has an entry only while some write to the collection runs or waits.</summary>
    private readonly Dictionary<string, WriteQueue> _queues = [];
    private readonly SemaphoreSlim _total = new(Total);

    public async Task<T> RunAsync<T>(string collection, Func<Task<T>> write, CancellationToken cancellation)
    {
        var queue = Enter(collection);
        try
        {
            return await queue.Permits.WithPermitAsync(() => _total.WithPermitAsync(write, cancellation), cancellation);
        }
        finally
        {
            Leave(collection, queue);
        }
    }

    public void Dispose() => _total.Dispose();

    private WriteQueue Enter(string collection)
    {
        lock (_queues)
        {
            if (!_queues.TryGetValue(collection, out var queue))
            {
                queue = new(new SemaphoreSlim(PerCollection));
                _queues.Add(collection, queue);
            }

            queue.Writers++;
            return queue;
        }
    }

    private void Leave(string collection, WriteQueue queue)
    {
        lock (_queues)
        {
            queue.Writers--;
            if (queue.Writers == 0)
            {
                _queues.Remove(collection);
            }
        }
    }

    private sealed class WriteQueue(SemaphoreSlim permits)
    {
        public SemaphoreSlim Permits => permits;

        public int Writers { get; set; }
    }
}

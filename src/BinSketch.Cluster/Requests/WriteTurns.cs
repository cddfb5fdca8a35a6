namespace BinSketch.Cluster.Requests;

/// <summary>
/// Lines a node's writes up, so that those who wait for a collection's lock do not use up the connections that searches
/// need.
/// </summary>
internal sealed class WriteTurns : IDisposable
{
    /// <summary>Two, so that the next write already waits in PostgreSQL when one commits.</summary>
    private const int PerCollection = 2;
    private const int Total = 8;

    private readonly Dictionary<string, (SemaphoreSlim Turns, int Users)> _collections = [];
    private readonly SemaphoreSlim _total = new(Total);

    public async Task<T> RunAsync<T>(string collection, Func<Task<T>> write, CancellationToken cancellation)
    {
        var turns = Count(collection, +1);
        try
        {
            return await turns.InTurnAsync(() => _total.InTurnAsync(write, cancellation), cancellation);
        }
        finally
        {
            Count(collection, -1);
        }
    }

    public void Dispose() => _total.Dispose();

    private SemaphoreSlim Count(string collection, int change)
    {
        lock (_collections)
        {
            var (turns, users) = _collections.Remove(collection, out var entry) ? entry : (new(PerCollection), 0);
            if (users + change > 0)
            {
                _collections.Add(collection, (turns, users + change));
            }

            return turns;
        }
    }
}

namespace BinSketch.Engine;

/// <summary>Limits how much work runs at a time under each name.</summary>
internal sealed class KeyedSemaphore(int permitsPerName)
{
    /// <summary>Has an entry only while some work under the name runs or waits.</summary>
    private readonly Dictionary<string, (SemaphoreSlim Permits, int Users)> _entries = [];

    public async Task<T> WithPermitAsync<T>(string name, Func<Task<T>> work, CancellationToken cancellation)
    {
        var permits = CountUser(name, change: 1);
        try
        {
            return await permits.WithPermitAsync(work, cancellation);
        }
        finally
        {
            CountUser(name, change: -1);
        }
    }

    private SemaphoreSlim CountUser(string name, int change)
    {
        lock (_entries)
        {
            var (permits, users) = _entries.Remove(name, out var entry) ? entry : (new(permitsPerName), 0);
            if (users + change > 0)
            {
                _entries.Add(name, (permits, users + change));
            }

            return permits;
        }
    }
}

namespace BinSketch.Cluster;

internal static class Turns
{
    /// <summary>Holds one of the semaphore's turns for as long as the work takes.</summary>
    public static async Task<T> InTurnAsync<T>(
        this SemaphoreSlim turns,
        Func<Task<T>> work,
        CancellationToken cancellation
    )
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            turns.Release();
        }
    }
}

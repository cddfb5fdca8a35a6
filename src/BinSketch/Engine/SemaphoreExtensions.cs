namespace BinSketch.Engine;

internal static class SemaphoreExtensions
{
    /// <summary>Holds one of the semaphore's permits while the work runs.</summary>
    public static async Task<T> WithPermitAsync<T>(
        this SemaphoreSlim semaphore,
        Func<Task<T>> work,
        CancellationToken cancellation
    )
    {
        await semaphore.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        finally
        {
            semaphore.Release();
        }
    }
}

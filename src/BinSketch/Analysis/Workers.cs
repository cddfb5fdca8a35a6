using System.Runtime.ExceptionServices;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>
/// Long work on all cores. It has threads of its own, so that requests never wait for the thread pool.
/// </summary>
internal static class Workers
{
    /// <summary>
    /// Calls <paramref name="work"/> for each index below <paramref name="count"/>, starting them in order. Each thread
    /// has its own reader. The first error ends the work and is thrown.
    /// </summary>
    public static void Run(
        int count,
        CollectionView view,
        Action<IRowReader, int> work,
        CancellationToken cancellation,
        int stepsPerThread = 16
    )
    {
        var lastTaken = -1;
        ExceptionDispatchInfo? failure = null;
        var threadCount = Math.Clamp(count / stepsPerThread, 1, Environment.ProcessorCount);
        var others = Enumerable
            .Range(1, threadCount - 1)
            .Select(_ => new Thread(Work) { IsBackground = true, Name = "BinSketch worker" })
            .ToList();
        others.ForEach(thread => thread.Start());
        Work();
        others.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                using var reader = view.OpenReader();
                while (Volatile.Read(ref failure) is null)
                {
                    var index = Interlocked.Increment(ref lastTaken);
                    if (index >= count)
                    {
                        return;
                    }

                    cancellation.ThrowIfCancellationRequested();
                    work(reader, index);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}

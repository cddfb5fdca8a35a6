using System.Runtime.ExceptionServices;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>
/// Long work on all cores. It runs on threads of its own, so that requests never wait for the thread pool.
/// </summary>
internal static class Workers
{
    /// <summary>
    /// Calls <paramref name="work"/> for each index, starting them in order. The first error ends the work and is
    /// thrown.
    /// </summary>
    public static void Run(
        int count,
        CollectionView view,
        Action<IRowReader, int> work,
        CancellationToken cancellation,
        int stepsPerThread = 16
    )
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var others = Enumerable
            .Range(0, Math.Clamp((count / stepsPerThread) - 1, 0, Environment.ProcessorCount - 1))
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
                for (
                    int index;
                    Volatile.Read(ref failure) is null && (index = Interlocked.Increment(ref next)) < count;

                )
                {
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

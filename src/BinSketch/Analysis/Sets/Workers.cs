using System.Runtime.ExceptionServices;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// Long work on all cores. It has threads of its own, so that requests never wait for the thread pool.
/// </summary>
internal static class Workers
{
    /// <summary>As <see cref="Run"/>, for work that gives a result for each index.</summary>
    public static TResult[] Map<TState, TResult>(
        int count,
        Func<TState> open,
        Func<TState, int, TResult> work,
        CancellationToken cancellation,
        int stepsPerThread = 16
    )
        where TState : IDisposable
    {
        var results = new TResult[count];
        Run(count, open, (state, index) => results[index] = work(state, index), cancellation, stepsPerThread);
        return results;
    }

    /// <summary>
    /// Calls <paramref name="work"/> for each index below <paramref name="count"/>, starting them in order. Each thread
    /// opens a state of its own, such as a reader, and hands it to <paramref name="finish"/> once no index is left.
    /// The first error ends the work and is thrown.
    /// </summary>
    public static void Run<TState>(
        int count,
        Func<TState> open,
        Action<TState, int> work,
        CancellationToken cancellation,
        int stepsPerThread = 16,
        Action<TState>? finish = null
    )
        where TState : IDisposable
    {
        var taken = 0;
        ExceptionDispatchInfo? failure = null;
        var threadCount = Math.Clamp(count / stepsPerThread, 1, Environment.ProcessorCount);

        // Many steps are taken in runs, which keeps each thread's reads close together.
        var runLength = Math.Clamp(count / (256 * threadCount), 1, 256);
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
                using var state = open();
                while (Volatile.Read(ref taken) < count)
                {
                    var end = Interlocked.Add(ref taken, runLength);
                    for (var index = end - runLength; index < Math.Min(end, count); index++)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        if (Volatile.Read(ref failure) is not null)
                        {
                            return;
                        }

                        work(state, index);
                    }
                }

                finish?.Invoke(state);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}

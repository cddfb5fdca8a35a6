using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace BinSketch.Search;

/// <summary>
/// Drains a source of candidates into a collector. If that takes long, idle cores take segments too, each into a fork
/// of the collector. The outcome is the same however the segments are shared out.
/// </summary>
internal sealed class ParallelScan<TCollector>(
    ICandidateSource<TCollector> source,
    TCollector collector,
    ISpareCores cores
)
    where TCollector : Collector, IForkable<TCollector>
{
    private int _helpersAtWork;
    private volatile bool _ended;
    private ExceptionDispatchInfo? _failure;

    public void Run(CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        List<TCollector>? forks = null;
        cores.Enter();
        try
        {
            do
            {
                cancellation.ThrowIfCancellationRequested();
                forks ??= StartHelpers(cores.AvailableAfter(Stopwatch.GetElapsedTime(started)));
            } while (source.OfferNextSegment(collector));
        }
        finally
        {
            WaitForHelpers();
            cores.Leave();
        }

        _failure?.Throw();
        forks?.ForEach(collector.Merge);
    }

    /// <summary>Returns the helpers' collectors; null if none was asked for.</summary>
    private List<TCollector>? StartHelpers(int count)
    {
        if (count <= 0)
        {
            return null;
        }

        List<TCollector> forks = [.. Enumerable.Range(0, count).Select(_ => collector.Fork()).OfType<TCollector>()];
        forks.ForEach(fork => cores.Start(() => Help(fork)));
        return forks;
    }

    private void Help(TCollector fork)
    {
        Interlocked.Increment(ref _helpersAtWork);
        cores.Enter();
        try
        {
            var hasMore = true;
            while (hasMore && !_ended && !cores.AreWanted)
            {
                hasMore = source.OfferNextSegment(fork);
            }
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            cores.Leave();
            Interlocked.Decrement(ref _helpersAtWork);
        }
    }

    /// <summary>Waits for the segments that helpers have taken. A helper that starts later takes none.</summary>
    private void WaitForHelpers()
    {
        _ended = true;
        Interlocked.MemoryBarrier();
        var wait = new SpinWait();
        while (Volatile.Read(ref _helpersAtWork) > 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }
}

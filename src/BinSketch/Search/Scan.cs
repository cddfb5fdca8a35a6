using System.Diagnostics;
using System.Runtime.ExceptionServices;
using BinSketch.Index;

namespace BinSketch.Search;

/// <summary>
/// One pass over a snapshot. It walks outward from the query's own size, always to the shelf that promises more. If it
/// turns out long, idle cores take segments too, each into a fork of the collector; the outcome is the same.
/// </summary>
internal sealed class Scan(
    Snapshot snapshot,
    Probe probe,
    RowFilter filter,
    Collector collector,
    CancellationToken cancellation
)
{
    /// <summary>A shorter scan would end before another thread had woken.</summary>
    private static readonly long LongTicks = Stopwatch.Frequency * 150 / 1_000_000;

    private readonly Lock _lock = new();
    private int _up = Shelf.Of(probe.Size);
    private int _down = Shelf.Of(probe.Size) - 1;
    private Segment[] _shelf = [];
    private int _next;
    private int _joined;
    private bool _ended;
    private ExceptionDispatchInfo? _failure;

    public void Run()
    {
        var started = Stopwatch.GetTimestamp();
        var scan = new SegmentScan(probe, snapshot.BitFrequencies, filter, collector);
        List<Collector>? forks = null;
        SpareCores.Enter();
        try
        {
            while (Next(collector.Floor) is { } segment)
            {
                cancellation.ThrowIfCancellationRequested();
                if (
                    forks is null
                    && Stopwatch.GetTimestamp() - started > LongTicks
                    && SpareCores.Available is > 0 and var cores
                )
                {
                    forks = [.. Enumerable.Range(0, cores).Select(_ => collector.Fork()).OfType<Collector>()];
                    forks.ForEach(fork => ThreadPool.UnsafeQueueUserWorkItem(Join, fork, preferLocal: false));
                }

                scan.Visit(segment);
            }
        }
        finally
        {
            End();
            SpareCores.Leave();
        }

        _failure?.Throw();
        forks?.ForEach(collector.Merge);
    }

    private void Join(Collector fork)
    {
        var scan = new SegmentScan(probe, snapshot.BitFrequencies, filter, fork);
        Interlocked.Increment(ref _joined);
        SpareCores.Enter();
        try
        {
            while (!SpareCores.AreWanted && Next(fork.Floor) is { } segment)
            {
                scan.Visit(segment);
            }
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            SpareCores.Leave();
            Interlocked.Decrement(ref _joined);
        }
    }

    /// <summary>
    /// Waits for the segments that other threads have taken. One that comes later finds nothing left.
    /// </summary>
    private void End()
    {
        lock (_lock)
        {
            _ended = true;
        }

        for (var wait = new SpinWait(); Volatile.Read(ref _joined) > 0; )
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }

    /// <summary>
    /// Null once no shelf that is left can reach the floor. What one fork has no use for, no other has.
    /// </summary>
    private Segment? Next(double floor)
    {
        lock (_lock)
        {
            var shelves = snapshot.Shelves;
            if (!_ended && _next == _shelf.Length)
            {
                while (_up < shelves.Length && shelves[_up].Length == 0)
                {
                    _up++;
                }

                while (_down >= 0 && shelves[_down].Length == 0)
                {
                    _down--;
                }

                var above = Ceiling(_up);
                var below = Ceiling(_down);
                _ended = !double.IsFinite(Math.Max(above, below)) || Math.Max(above, below) < floor;
                _shelf = _ended ? [] : shelves[above >= below ? _up++ : _down--];
                _next = 0;
            }

            return _ended ? null : _shelf[_next++];
        }
    }

    private double Ceiling(int shelf) =>
        shelf is >= 0 and < Shelf.Count
            ? collector.Scorer.Ceiling(Shelf.MinSize(shelf), Shelf.MaxSize(shelf))
            : double.NegativeInfinity;
}

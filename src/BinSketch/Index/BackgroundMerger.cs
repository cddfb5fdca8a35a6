using BinSketch.Index.Wide;

namespace BinSketch.Index;

/// <summary>The owner of an index that is sealed and merged in the background.</summary>
internal interface IMergeTarget
{
    /// <summary>
    /// Plans a merge on the current snapshot, builds its segment without holding up writes, and publishes it.
    /// </summary>
    /// <returns>False if nothing was due.</returns>
    bool MergeOnce(MergeDemand demand, CancellationToken cancellation);

    /// <summary>Null once the index is gone.</summary>
    IndexActivity? Activity { get; }
}

/// <summary>
/// Seals and merges the wide indexes of a process, one merge at a time. Its thread lives only while an index has been
/// written to lately, so one that is never disposed leaves nothing running.
/// </summary>
/// <param name="failed">Is told of an error. The merge is tried again later, and searches stay right meanwhile.</param>
internal sealed class BackgroundMerger(Action<Exception> failed) : IDisposable
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(5);

    /// <summary>
    /// The targets that may have work, each with a count of its writes. It is also the lock of the thread's start.
    /// </summary>
    private readonly Dictionary<IMergeTarget, long> _watched = [];
    private readonly Lock _merging = new();
    private readonly CancellationTokenSource _stop = new();
    private bool _isRunning;

    /// <summary>To be called after each write.</summary>
    public void Watch(IMergeTarget target)
    {
        lock (_watched)
        {
            _watched[target] = _watched.GetValueOrDefault(target) + 1;
            if (!_isRunning && !_stop.IsCancellationRequested)
            {
                _isRunning = true;
                new Thread(Run) { IsBackground = true, Name = "BinSketch merger" }.UnsafeStart();
            }
        }
    }

    /// <summary>Does now, on the caller's thread, all that would be done once the target is idle.</summary>
    public void Settle(IMergeTarget target)
    {
        var hasMerged = true;
        while (hasMerged)
        {
            hasMerged = MergeOnce(target, MergeDemand.Idle);
        }
    }

    /// <summary>Abandons the merge that is under way, and waits for it to end.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _merging.EnterScope().Dispose();
    }

    private bool MergeOnce(IMergeTarget target, MergeDemand demand)
    {
        lock (_merging)
        {
            _stop.Token.ThrowIfCancellationRequested();
            return target.MergeOnce(demand, _stop.Token);
        }
    }

    private void Run()
    {
        while (TakeWatched() is { Count: > 0 } targets)
        {
            var pause = PollPeriod;
            foreach (var (target, writes) in targets)
            {
                try
                {
                    pause = Serve(target, writes) ? TimeSpan.Zero : pause;
                }
                catch (Exception error)
                {
                    if (!_stop.IsCancellationRequested)
                    {
                        failed(error);
                    }

                    _stop.Token.WaitHandle.WaitOne(RetryPeriod);
                }
            }

            Thread.Sleep(pause);
        }
    }

    /// <summary>Returns whether it merged. A target that is idle and has nothing due is no longer watched.</summary>
    private bool Serve(IMergeTarget target, long writes)
    {
        var demand = target.Activity?.Demand ?? MergeDemand.Idle;
        if (MergeOnce(target, demand))
        {
            return true;
        }

        lock (_watched)
        {
            if (demand == MergeDemand.Idle && _watched[target] == writes)
            {
                _watched.Remove(target);
            }
        }

        return false;
    }

    /// <summary>If it gives none, the thread must end.</summary>
    private List<KeyValuePair<IMergeTarget, long>> TakeWatched()
    {
        lock (_watched)
        {
            _isRunning = _watched.Count > 0 && !_stop.IsCancellationRequested;
            return _isRunning ? [.. _watched] : [];
        }
    }
}

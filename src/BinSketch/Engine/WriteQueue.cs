using System.Collections.Concurrent;

namespace BinSketch.Engine;

/// <summary>
/// The one writer. Requests that arrive during a commit share the next, and idle time goes to purging.
/// </summary>
internal sealed class WriteQueue : IDisposable
{
    private const int MaxGroup = 256;
    private static readonly TimeSpan IdleBeforePurging = TimeSpan.FromMilliseconds(250);

    private readonly Database _database;
    private readonly BlockingCollection<Request> _requests = [];
    private readonly Thread _thread;

    public WriteQueue(Database database)
    {
        _database = database;
        _thread = new(Serve) { IsBackground = true, Name = "BinSketch writer" };
        _thread.Start();
    }

    /// <param name="work">May run again, alone, if another request of its group fails.</param>
    /// <param name="cancellation">Withdraws the request until the writer takes it.</param>
    public Task<T> RunAsync<T>(Func<Transaction, T> work, CancellationToken cancellation) =>
        RunAsync(work, isAlone: false, cancellation);

    /// <summary>For long work, which is never run twice and which sees no change that is not yet published.</summary>
    public Task<T> RunAloneAsync<T>(Func<Transaction, T> work, CancellationToken cancellation) =>
        RunAsync(work, isAlone: true, cancellation);

    private async Task<T> RunAsync<T>(Func<Transaction, T> work, bool isAlone, CancellationToken cancellation)
    {
        T result = default!;
        var request = new Request(transaction => result = work(transaction), isAlone, cancellation);
        try
        {
            _requests.Add(request, CancellationToken.None);
        }
        catch (InvalidOperationException)
        {
            throw new BinSketchException(
                ErrorKind.Unavailable,
                "The service is stopping. Send the write again once it is back."
            );
        }

        await request.Done.Task;
        return result;
    }

    /// <summary>Finishes the requests that wait.</summary>
    public void Dispose()
    {
        _requests.CompleteAdding();
        _thread.Join();
    }

    private void Serve()
    {
        var idleTimeout = Timeout.InfiniteTimeSpan;
        while (!_requests.IsCompleted)
        {
            var group = TakeGroup(idleTimeout);
            if (group.Count > 0)
            {
                if (group.FindAll(request => !request.IsAlone) is [_, ..] shared)
                {
                    Commit(shared);
                }

                group.FindAll(request => request.IsAlone).ForEach(request => Commit([request]));
                idleTimeout = IdleBeforePurging;
            }
            else
            {
                idleTimeout = Purge();
            }

            _database.Tidy();
        }
    }

    /// <summary>
    /// Waits for one request, and takes those that are there with it. Cancelled ones are answered as such.
    /// </summary>
    private List<Request> TakeGroup(TimeSpan timeout)
    {
        List<Request> group = [];
        while (group.Count < MaxGroup && _requests.TryTake(out var request, group.Count == 0 ? timeout : TimeSpan.Zero))
        {
            if (request.Cancellation.IsCancellationRequested)
            {
                request.Done.SetCanceled(request.Cancellation);
            }
            else
            {
                group.Add(request);
            }
        }

        return group;
    }

    /// <summary>
    /// Runs the requests in one transaction. If that fails, each runs alone, so that only the faulty fails.
    /// </summary>
    private void Commit(List<Request> group)
    {
        try
        {
            _database.Write(transaction =>
            {
                group.ForEach(request => request.Work(transaction));
                return true;
            });
            group.ForEach(request => request.Done.SetResult());
        }
        catch (Exception error) when (group is [var only])
        {
            only.Done.SetException(error);
        }
        catch (Exception)
        {
            group.ForEach(request => Commit([request]));
        }
    }

    /// <summary>Takes one step of purging, and returns how long to wait for a request before the next.</summary>
    private TimeSpan Purge()
    {
        try
        {
            var (purged, more) = _database.Purge();
            if (!more)
            {
                return Timeout.InfiniteTimeSpan;
            }

            return purged ? TimeSpan.Zero : IdleBeforePurging;
        }
        catch (Exception)
        {
            // Nobody waits for a purge. The next write meets the same fault, and reports it.
            return 20 * IdleBeforePurging;
        }
    }

    private sealed record Request(Action<Transaction> Work, bool IsAlone, CancellationToken Cancellation)
    {
        public TaskCompletionSource Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

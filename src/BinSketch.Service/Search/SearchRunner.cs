using BinSketch.Cluster;
using BinSketch.Hosting;
using BinSketch.Service.Hosting;
using BinSketch.Service.Metrics;

namespace BinSketch.Service.Search;

/// <summary>Runs a request's searches until they end, the client leaves or the time limit passes.</summary>
internal sealed class SearchRunner(Limits limits, ServiceMetrics metrics) : IDisposable
{
    /// <summary>
    /// Enough that a few slow searches delay no quick one. The thread pool keeps more threads, to answer and shed with.
    /// </summary>
    public static readonly int Turns = 4 * Environment.ProcessorCount;

    private readonly SemaphoreSlim _turns = new(Turns);

    /// <summary>
    /// One query is too short to be worth a change of thread; a listing of pairs may take the whole limit.
    /// </summary>
    public ValueTask<SearchAnswer> RunAsync(
        IServedCollection collection,
        SearchRequest search,
        CancellationToken aborted
    ) =>
        WithinLimitAsync(
            async stop => metrics.Record(await collection.SearchAsync(search, stop)),
            ownThread: search.Query is null,
            listsPairs: search.Query is null,
            aborted
        );

    /// <summary>Uses every core. Of several searches that fail, the error names the first.</summary>
    public ValueTask<SearchAnswer[]> RunAsync(
        IServedCollection collection,
        List<SearchRequest> searches,
        CancellationToken aborted
    ) =>
        WithinLimitAsync<SearchAnswer[]>(
            stop => new(RunAll(collection, searches, stop)),
            ownThread: true,
            listsPairs: searches.Exists(search => search.Query is null),
            aborted
        );

    public void Dispose() => _turns.Dispose();

    private SearchAnswer[] RunAll(IServedCollection collection, List<SearchRequest> searches, CancellationToken stop)
    {
        var answers = new SearchAnswer[searches.Count];
        var errors = new BinSketchException?[searches.Count];
        var results = 0L;
        var options = new ParallelOptions
        {
            CancellationToken = stop,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        var outcome = Parallel.For(0, searches.Count, options, (i, loop) =>
        {
            try
            {
                answers[i] = metrics.Record(
                    collection.SearchAsync(searches[i], stop).AsTask().GetAwaiter().GetResult()
                );
                if (Interlocked.Add(ref results, answers[i].Results.Count) > limits.MaxBatchResults)
                {
                    throw new BinSketchException(
                        ErrorKind.TooLarge,
                        $"The batch has found more than {limits.MaxBatchResults:N0} results. "
                            + "Split it, lower 'k', or raise BinSketch:Limits:MaxBatchResults."
                    );
                }
            }
            catch (BinSketchException error)
            {
                errors[i] = error;
                loop.Break();
            }
        });
        return outcome.LowestBreakIteration is { } first ? throw errors[first]!.At($"Search {first + 1}") : answers;
    }

    private async ValueTask<T> WithinLimitAsync<T>(
        Func<CancellationToken, ValueTask<T>> work,
        bool ownThread,
        bool listsPairs,
        CancellationToken aborted
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        stop.CancelAfter(TimeSpan.FromSeconds(limits.QueryTimeSeconds));
        var hasTurn = false;
        try
        {
            hasTurn = await _turns.WaitAsync(Timeout.Infinite, stop.Token);
            return ownThread
                ? await Task
                    .Factory.StartNew(
                        () => work(stop.Token).AsTask(),
                        stop.Token,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                    .Unwrap()
                : await work(stop.Token);
        }
        catch (Exception error)
            when (error is OperationCanceledException or AggregateException && stop.IsCancellationRequested)
        {
            aborted.ThrowIfCancellationRequested();
            var advice = listsPairs
                ? "POST /pairs finds the pairs as a job, with no time limit. Use that"
                : "Ask for less, such as with a stricter threshold or a smaller batch";
            throw new BinSketchException(
                ErrorKind.Unavailable,
                $"The search passed the limit of {limits.QueryTimeSeconds} seconds. "
                    + $"{advice}, or raise BinSketch:Limits:QueryTimeSeconds."
            );
        }
        finally
        {
            if (hasTurn)
            {
                _turns.Release();
            }
        }
    }
}

using System.Collections.Concurrent;
using System.Threading.RateLimiting;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Service.Configuration;
using BinSketch.Service.Metrics;
using BinSketch.Wire.Requests;

namespace BinSketch.Service.Search;

/// <summary>Runs a request's searches until they end, the client leaves or the time limit passes.</summary>
internal sealed class SearchRunner(Limits limits, ServiceMetrics metrics, TimeProvider time) : IDisposable
{
    /// <summary>
    /// How many requests may search at once; others wait. It is high enough that a few slow searches delay no quick
    /// one. The thread pool keeps more threads than this, so that it can still answer and refuse requests.
    /// </summary>
    public static readonly int MaxConcurrency = 4 * Environment.ProcessorCount;

    private readonly ConcurrencyLimiter _limiter = new(
        new() { PermitLimit = MaxConcurrency, QueueLimit = int.MaxValue }
    );

    /// <summary>How many requests are searching now.</summary>
    public long Active => MaxConcurrency - _limiter.GetStatistics()!.CurrentAvailablePermits;

    /// <summary>
    /// Runs one search. A query is short and runs on the request's thread; a listing of pairs gets its own.
    /// </summary>
    public ValueTask<SearchAnswer> RunAsync(
        IServedCollection collection,
        SearchRequest search,
        CancellationToken aborted
    ) =>
        WithinLimitAsync(
            async stop => WithNotes(metrics.Record(await collection.SearchAsync(search, stop)), search),
            ownThread: search.Query is null,
            listsPairs: search.Query is null,
            aborted
        );

    /// <summary>Runs a batch on all cores. Of several searches that fail, the error names the first.</summary>
    public ValueTask<SearchAnswer[]> RunAsync(
        IServedCollection collection,
        List<SearchRequest> searches,
        CancellationToken aborted
    ) =>
        WithinLimitAsync<SearchAnswer[]>(
            stop => RunAllAsync(collection, searches, stop),
            ownThread: false,
            listsPairs: searches.Exists(search => search.Query is null),
            aborted
        );

    /// <summary>Runs a comparison. One that explains consults the index, and so is limited as a search is.</summary>
    public ValueTask<Comparison> RunAsync(
        IServedCollection collection,
        ComparisonRequest request,
        CancellationToken aborted
    )
    {
        return request.Explain
            ? WithinLimitAsync(CompareAsync, ownThread: false, listsPairs: false, aborted)
            : CompareAsync(aborted);

        ValueTask<Comparison> CompareAsync(CancellationToken stop) =>
            collection.CompareAsync(request.A, request.B, request.Explain, stop);
    }

    public void Dispose() => _limiter.Dispose();

    private static SearchAnswer WithNotes(SearchAnswer answer, SearchRequest search) =>
        ContentFields.NotesOn(search.Query?.Content) is { } notes
            ? answer with
            {
                Notes = notes.Messages(),
                Notices = notes,
            }
            : answer;

    private async ValueTask<SearchAnswer[]> RunAllAsync(
        IServedCollection collection,
        List<SearchRequest> searches,
        CancellationToken stop
    )
    {
        var answers = new SearchAnswer[searches.Count];
        var errors = new ConcurrentDictionary<int, BinSketchException>();
        var quotas = limits.ToQuotas();
        var results = 0L;
        var bytes = 0L;
        var options = new ParallelOptions
        {
            CancellationToken = stop,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };

        // The searches start in order, so all before one that fails have started by then.
        await Parallel.ForAsync(0, searches.Count, options, async (i, _) =>
        {
            if (!errors.IsEmpty && i > errors.Keys.Min())
            {
                return;
            }

            try
            {
                var answer = await collection.SearchAsync(searches[i], stop);
                answers[i] = WithNotes(metrics.Record(answer), searches[i]);
                quotas.AdmitAnswer(Interlocked.Add(ref bytes, answer.Results.Sum(result => result.Bytes)));
                if (Interlocked.Add(ref results, answers[i].Results.Count) > limits.MaxBatchResults)
                {
                    throw new BinSketchException(
                        ErrorKind.TooLarge,
                        $"The batch has found more than {limits.MaxBatchResults:N0} results. "
                            + $"Split it, lower {Mention.Option("k")}{Mention.OrRaise("MaxBatchResults")}."
                    );
                }
            }
            catch (BinSketchException error)
            {
                errors[i] = error;
            }
        });
        return errors.Keys.Select(index => (int?)index).Min() is { } first
            ? throw errors[first].At($"Search {first + 1}")
            : answers;
    }

    private async ValueTask<T> WithinLimitAsync<T>(
        Func<CancellationToken, ValueTask<T>> work,
        bool ownThread,
        bool listsPairs,
        CancellationToken aborted
    )
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(limits.QueryTimeSeconds), time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(aborted, deadline.Token);
        try
        {
            using var lease = await _limiter.AcquireAsync(permitCount: 1, stop.Token);
            if (!ownThread)
            {
                return await work(stop.Token);
            }

            return await OwnThread.RunAsync(() => work(stop.Token).AsTask(), stop.Token).Unwrap();
        }
        catch (Exception error)
            when (error is OperationCanceledException or AggregateException && stop.IsCancellationRequested)
        {
            aborted.ThrowIfCancellationRequested();
            var late = Notice.Of(
                listsPairs ? NoticeCode.ListingTooSlow : NoticeCode.Unavailable,
                $"The search passed the limit of {limits.QueryTimeSeconds} seconds. Ask for less, such as with a "
                    + $"stricter threshold or a smaller batch{Mention.OrRaise(nameof(limits.QueryTimeSeconds))}."
            );
            throw new BinSketchException(ErrorKind.Unavailable, late);
        }
    }
}

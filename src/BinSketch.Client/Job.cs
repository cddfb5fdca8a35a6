using BinSketch.Client.Http;
using BinSketch.Wire.Requests;

namespace BinSketch.Client;

/// <summary>
/// Long work that a service has accepted. A wait for one that failed, was cancelled or has expired throws
/// <see cref="ProblemException"/>.
/// </summary>
/// <typeparam name="TResult">What it finds.</typeparam>
public sealed class Job<TResult>
{
    private const int FirstPollDelayMs = 10;
    private const int MaxPollDelayMs = 500;

    /// <summary>How long a cancelled call may still take to end its job.</summary>
    private static readonly TimeSpan CancelTimeout = TimeSpan.FromSeconds(5);

    private readonly Transport _transport;
    private readonly Func<Target, CancellationToken, Task<TResult>> _read;

    private Job(Transport transport, string id, Func<Target, CancellationToken, Task<TResult>> read)
    {
        _transport = transport;
        Id = id;
        _read = read;
    }

    /// <summary>The job's name in the routes under /jobs.</summary>
    public string Id { get; }

    private Target Route => new($"jobs/{Uri.EscapeDataString(Id)}");

    private Target ResultRoute => new($"{Route.Text}/result");

    /// <summary>Its state and progress now.</summary>
    public Task<JobInfo> DescribeAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync(Route, AnswerContext.Default.JobInfo, cancellationToken);

    /// <summary>Cancels it, unless it has ended.</summary>
    public Task CancelAsync(CancellationToken cancellationToken = default) =>
        _transport.DeleteAsync(Route, cancellationToken);

    /// <summary>Waits until it ends, and reads its result.</summary>
    /// <param name="progress">Gets each state that is seen, the last one too.</param>
    /// <param name="cancellationToken">Cancels the wait and the job.</param>
    public async Task<TResult> WaitAsync(
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        await PollUntilEndedAsync(progress, cancellationToken).ConfigureAwait(false);
        return await _read(ResultRoute, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Waits until it ends, and streams its result as CSV.</summary>
    /// <param name="destination">Flushed and left open. If this throws, discard what was written.</param>
    /// <param name="progress">Gets each state that is seen, the last one too.</param>
    /// <param name="cancellationToken">Cancels the wait and the job.</param>
    public async Task WriteCsvAsync(
        Stream destination,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(destination);
        await PollUntilEndedAsync(progress, cancellationToken).ConfigureAwait(false);
        await _transport
            .DownloadAsync(ResultRoute.With(UrlFields.Format, ResultFormat.Csv), destination, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>
    /// Starts a job. If the caller cancels meanwhile, this still waits briefly for the answer, because cancelling the
    /// job needs its id.
    /// </summary>
    internal static async Task<Job<TResult>> StartAsync(
        Transport transport,
        Target target,
        HttpContent request,
        Func<Target, CancellationToken, Task<TResult>> read,
        CancellationToken cancel
    )
    {
        cancel.ThrowIfCancellationRequested();
        using var delayedCancel = new CancellationTokenSource();
        using var registration = cancel.Register(() => delayedCancel.CancelAfter(CancelTimeout));
        var info = await transport
            .PostAsync(target, request, AnswerContext.Default.JobInfo, delayedCancel.Token)
            .ConfigureAwait(false);
        var job = new Job<TResult>(transport, info.Id, read);
        if (cancel.IsCancellationRequested)
        {
            await job.TryCancelAsync().ConfigureAwait(false);
            cancel.ThrowIfCancellationRequested();
        }

        return job;
    }

    private async Task PollUntilEndedAsync(IProgress<JobInfo>? progress, CancellationToken cancel)
    {
        try
        {
            for (var delay = FirstPollDelayMs; ; delay = Math.Min(2 * delay, MaxPollDelayMs))
            {
                var info = await DescribeAsync(cancel).ConfigureAwait(false);
                progress?.Report(info);
                if (info.State is not (JobState.Queued or JobState.Running))
                {
                    return;
                }

                await Task.Delay(delay, cancel).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            await TryCancelAsync().ConfigureAwait(false);
            throw;
        }
    }

    private async Task TryCancelAsync()
    {
        using var timeout = new CancellationTokenSource(CancelTimeout);
        try
        {
            await CancelAsync(timeout.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            // The caller must see its own cancellation, not this error. The job then runs to its end and expires.
        }
    }
}

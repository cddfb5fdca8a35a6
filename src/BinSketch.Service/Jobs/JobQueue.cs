using System.Security.Cryptography;
using BinSketch.Hosting;
using BinSketch.Service.Configuration;
using BinSketch.Service.Http;
using BinSketch.Wire.Json;

namespace BinSketch.Service.Jobs;

/// <summary>Runs jobs one at a time, as each uses every core, and keeps their results for a while.</summary>
internal sealed partial class JobQueue : IHostedService, IDisposable
{
    private const int MaxEnded = 100;

    private readonly Limits _limits;
    private readonly TimeProvider _time;
    private readonly ILogger<JobQueue> _logger;
    private readonly ITimer _sweeper;
    private readonly Lock _lock = new();
    private readonly List<Job> _jobs = [];
    private Task? _worker;

    public JobQueue(Limits limits, TimeProvider time, ILogger<JobQueue> logger)
    {
        _limits = limits;
        _time = time;
        _logger = logger;
        _sweeper = time.CreateTimer(_ => Expire(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    /// <summary>Starts every id, so that an id from before a restart, or of another node, is known as one.</summary>
    public string IdPrefix { get; } = RandomNumberGenerator.GetHexString(8, lowercase: true);

    public JobInfo Start(JobWork work)
    {
        lock (_lock)
        {
            if (_jobs.Count(job => job.Ended is null) >= _limits.MaxJobs)
            {
                throw new BinSketchException(
                    ErrorKind.Busy,
                    $"{_limits.MaxJobs} jobs are queued or running. "
                        + "Wait for one, cancel one, or raise BinSketch:Limits:MaxJobs."
                );
            }

            _jobs.Add(new(IdPrefix + RandomNumberGenerator.GetHexString(24, lowercase: true), work));
            _worker ??= Task.Factory.StartNew(
                Serve,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            return _jobs[^1].Describe();
        }
    }

    public JobInfo Describe(string id) => With(id, job => job.Describe());

    /// <summary>The caller disposes it.</summary>
    public JobResult ResultOf(string id) => With(id, job => job.Result?.Hold()
            ?? throw new BinSketchException(
                ErrorKind.Conflict,
                job.State switch
                {
                    JobState.Failed => $"The job failed. {job.Error}",
                    JobState.Cancelled => "The job was cancelled, and has no result. Start it again.",
                    _ => $"The job is not done yet. Ask GET /jobs/{job.Id} until its state is 'done'.",
                }
            ));

    /// <summary>A job that has ended stays as it is.</summary>
    public void Cancel(string id) => With(id, Cancel);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken)
    {
        lock (_lock)
        {
            _jobs.ForEach(job => Cancel(job));
            return _worker ?? Task.CompletedTask;
        }
    }

    public void Dispose()
    {
        _sweeper.Dispose();
        Forget(_ => true);
    }

    private bool Cancel(Job job)
    {
        job.Cancellation.Cancel();
        return End(job, JobState.Cancelled);
    }

    private bool End(Job job, JobState state, JobResult? result = null, string? error = null)
    {
        lock (_lock)
        {
            if (job.Ended is not null)
            {
                result?.Dispose();
                return false;
            }

            job.State = state;
            job.Result = result;
            job.Error = error;
            job.Ended = _time.GetUtcNow();
            return true;
        }
    }

    private T With<T>(string id, Func<Job, T> use)
    {
        lock (_lock)
        {
            Expire();
            return use(
                _jobs.Find(job => job.Id == id)
                    ?? throw BinSketchException.NotFound(
                        id.StartsWith(IdPrefix, StringComparison.Ordinal)
                            ? $"The job '{Excerpt.Of(id)}' has expired: results are kept for "
                                + $"{_limits.JobResultMinutes} minutes, {MaxEnded} at most. Start it again."
                            : $"There is no job '{Excerpt.Of(id)}'. Jobs and their results are lost when the "
                                + "service restarts, or in a cluster the node that ran them. Start it again."
                    )
            );
        }
    }

    private void Expire()
    {
        lock (_lock)
        {
            var oldest = _time.GetUtcNow().AddMinutes(-_limits.JobResultMinutes);
            var surplus = _jobs
                .Where(job => job.Ended is not null)
                .OrderByDescending(job => job.Ended)
                .Skip(MaxEnded)
                .ToList();
            Forget(job => job.Ended < oldest || surplus.Contains(job));
        }
    }

    private void Forget(Predicate<Job> isDue)
    {
        lock (_lock)
        {
            _jobs.FindAll(isDue).ForEach(job => job.Dispose());
            _jobs.RemoveAll(isDue);
        }
    }

    private void Serve()
    {
        while (TakeNext() is { } job)
        {
            try
            {
                var result = job.Work(job.Progress, job.Cancellation.Token);
                End(job, JobState.Done, result);
            }
            catch (BinSketchException error)
            {
                End(job, JobState.Failed, error: error.Message);
            }
            catch (Exception fault)
            {
                if (End(job, JobState.Failed, error: Problems.InternalError))
                {
                    LogFault(_logger, fault);
                }
            }
        }
    }

    private Job? TakeNext()
    {
        lock (_lock)
        {
            Expire();
            var job = _jobs.Find(job => job.State == JobState.Queued);
            job?.State = JobState.Running;
            _worker = job is null ? null : _worker;
            return job;
        }
    }

    [LoggerMessage(LogLevel.Error, "A job failed")]
    private static partial void LogFault(ILogger logger, Exception fault);
}

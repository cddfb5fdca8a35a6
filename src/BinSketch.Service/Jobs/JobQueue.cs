using System.Security.Cryptography;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Service.Configuration;
using BinSketch.Service.Http;

namespace BinSketch.Service.Jobs;

/// <summary>Runs jobs one at a time, as each uses every core, and keeps their results for a while.</summary>
internal sealed partial class JobQueue : IHostedService, IDisposable
{
    private const int MaxEndedJobs = 100;

    private readonly Limits _limits;
    private readonly TimeProvider _time;
    private readonly ILogger<JobQueue> _logger;
    private readonly ITimer _expiryTimer;
    private readonly Lock _lock = new();
    private readonly List<Job> _jobs = [];
    private Task? _worker;

    public JobQueue(Limits limits, TimeProvider time, ILogger<JobQueue> logger)
    {
        _limits = limits;
        _time = time;
        _logger = logger;
        _expiryTimer = time.CreateTimer(_ => Expire(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    /// <summary>The random start of every job id of this process. It tells an expired job from one of another node or
    /// from before a restart.</summary>
    public string IdPrefix { get; } = RandomNumberGenerator.GetHexString(8, lowercase: true);

    public JobInfo Start(string kind, string collection, JobWork work)
    {
        lock (_lock)
        {
            if (_jobs.Count(job => job.Ended is null) >= _limits.MaxJobs)
            {
                throw new BinSketchException(
                    ErrorKind.Busy,
                    $"{_limits.MaxJobs} jobs are queued or running. "
                        + $"Wait for one, cancel one{Mention.OrRaise("MaxJobs")}."
                );
            }

            var id = IdPrefix + RandomNumberGenerator.GetHexString(24, lowercase: true);
            _jobs.Add(
                new Job(id, work)
                {
                    Kind = kind,
                    Collection = collection,
                    Created = _time.GetUtcNow(),
                }
            );
            _worker ??= Task.Factory.StartNew(
                RunQueuedJobs,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            return _jobs[^1].Describe();
        }
    }

    public JobInfo Describe(string id) => WithJob(id, job => job.Describe());

    /// <summary>The jobs that have not expired, the earliest first.</summary>
    public JobInfo[] List()
    {
        lock (_lock)
        {
            Expire();
            return [.. _jobs.Select(job => job.Describe())];
        }
    }

    /// <summary>The result of a job that is done. The caller disposes it.</summary>
    public JobResult ResultOf(string id) => WithJob(id, job => job.Result?.AddReference() ?? throw NoResult(job));

    /// <summary>Cancels a job, unless it has ended.</summary>
    public void Cancel(string id) => WithJob(id, Cancel);

    /// <summary>Frees a job's result, and cancels a job that has none yet.</summary>
    public void DeleteResult(string id) =>
        WithJob(id, job => Cancel(job) || job.DropResult("it was deleted. Start it again."));

    /// <summary>Makes room for the result that is being written, at the cost of the oldest ones.</summary>
    public void AdmitResult(long bytes)
    {
        if (bytes > _limits.MaxJobResultBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The result is over {_limits.MaxJobResultBytes:N0} bytes. Ask for less, such as with a stricter "
                    + $"threshold{Mention.OrRaise("MaxJobResultBytes")}."
            );
        }

        lock (_lock)
        {
            while (bytes + _jobs.Sum(job => job.Result?.Bytes ?? 0) > _limits.MaxJobResultBytes)
            {
                _jobs
                    .Find(job => job.Result is not null)!
                    .DropResult(
                        $"later results needed its room. Start it again{Mention.OrRaise("MaxJobResultBytes")}."
                    );
            }
        }
    }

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
        _expiryTimer.Dispose();
        RemoveJobs(_ => true);
    }

    private static BinSketchException NoResult(Job job) =>
        job.DroppedBecause is { } cause
            ? BinSketchException.NotFound($"The job's result is gone, as {cause}")
            : new(
                ErrorKind.Conflict,
                job.State switch
                {
                    JobState.Failed => (Wording)$"The job failed. {job.Failure!}",
                    JobState.Cancelled => "The job was cancelled, and has no result. Start it again.",
                    _ => $"The job is not done yet. Ask GET /jobs/{job.Id} until its state is 'done'.",
                }
            );

    private bool Cancel(Job job)
    {
        job.Cancellation.Cancel();
        return End(job, JobState.Cancelled);
    }

    /// <summary>Records how a job ended. Returns false, and changes nothing, if it had already ended.</summary>
    private bool End(Job job, JobState state, JobResult? result = null, Notice? error = null)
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
            job.Failure = error is null ? null : Problems.ForHttp(error);
            job.Ended = _time.GetUtcNow();
            return true;
        }
    }

    private T WithJob<T>(string id, Func<Job, T> use)
    {
        lock (_lock)
        {
            Expire();
            var job = _jobs.Find(job => job.Id == id) ?? throw UnknownJob(id);
            return use(job);
        }
    }

    private BinSketchException UnknownJob(string id) =>
        BinSketchException.NotFound(
            id.StartsWith(IdPrefix, StringComparison.Ordinal)
                ? $"The job '{Excerpt.Of(id)}' has expired: results are kept for "
                    + $"{_limits.JobResultMinutes} minutes, {MaxEndedJobs} at most. Start it again."
                : $"There is no job '{Excerpt.Of(id)}'. Jobs and their results are lost when the "
                    + "service restarts, or in a cluster the node that ran them. Start it again."
        );

    private void Expire()
    {
        lock (_lock)
        {
            var oldest = _time.GetUtcNow().AddMinutes(-_limits.JobResultMinutes);
            var surplus = _jobs
                .Where(job => job.Ended is not null)
                .OrderByDescending(job => job.Ended)
                .Skip(MaxEndedJobs)
                .ToList();
            RemoveJobs(job => job.Ended < oldest || surplus.Contains(job));
        }
    }

    private void RemoveJobs(Predicate<Job> isDue)
    {
        lock (_lock)
        {
            _jobs.FindAll(isDue).ForEach(job => job.Dispose());
            _jobs.RemoveAll(isDue);
        }
    }

    private void RunQueuedJobs()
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
                End(job, JobState.Failed, error: error.Notice);
            }
            catch (Exception error) when (ProcessMemory.RanOut(error))
            {
                End(job, JobState.Failed, error: ProcessMemory.Exhausted().Notice);
            }
            catch (Exception fault)
            {
                // A cancelled job has already ended, so the exception that stopped its work is not logged.
                var wasRunning = End(job, JobState.Failed, error: Problems.InternalError);
                if (wasRunning)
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
            if (job is null)
            {
                _worker = null;
                return null;
            }

            job.State = JobState.Running;
            return job;
        }
    }

    [LoggerMessage(LogLevel.Error, "A job failed")]
    private static partial void LogFault(ILogger logger, Exception fault);
}

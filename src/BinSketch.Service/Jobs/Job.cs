using BinSketch.Hosting;
using BinSketch.Model;

namespace BinSketch.Service.Jobs;

/// <summary>One piece of long work. The queue's lock guards its state.</summary>
internal sealed class Job(string id, JobWork work) : IDisposable
{
    public string Id { get; } = id;

    public JobWork Work { get; } = work;

    /// <inheritdoc cref="JobInfo.Kind"/>
    public required string Kind { get; init; }

    public required string Collection { get; init; }

    public required DateTimeOffset Created { get; init; }

    public Progress Progress { get; } = new();

    public CancellationTokenSource Cancellation { get; } = new();

    public JobState State { get; set; }

    public Notice? Failure { get; set; }

    public JobResult? Result { get; set; }

    public DateTimeOffset? Ended { get; set; }

    public JobInfo Describe() =>
        new()
        {
            Id = Id,
            Kind = Kind,
            Collection = Collection,
            Created = Created,
            State = State,
            Done = Progress.Done,
            Total = Progress.Total,
            Error = Failure?.Message,
            Failure = Failure,
        };

    /// <summary>Why the result is gone and what to do, if it is gone.</summary>
    public Wording? DroppedBecause { get; private set; }

    /// <summary>Returns whether there was one. A download that is under way goes on.</summary>
    public bool DropResult(Wording because)
    {
        if (Result is null)
        {
            return false;
        }

        Result.Dispose();
        Result = null;
        DroppedBecause = because;
        return true;
    }

    public void Dispose() => Result?.Dispose();
}

using BinSketch.Hosting;
using BinSketch.Service.Jobs;
using Microsoft.Extensions.Logging.Abstractions;

namespace BinSketch.Service.Tests.Jobs;

public sealed class JobQueueTests
{
    [Fact]
    public async Task Jobs_OverTheirLife_AreBoundedCancelledAndExpired()
    {
        var clock = new Clock();
        using var queue = new JobQueue(
            new() { MaxJobs = 2, JobResultMinutes = 5 },
            clock,
            NullLogger<JobQueue>.Instance
        );
        TaskCompletionSource firstRuns = new(TaskCreationOptions.RunContinuationsAsynchronously),
            secondRuns = new(TaskCreationOptions.RunContinuationsAsynchronously);
        static JobWork Endless(TaskCompletionSource runs) =>
            (progress, cancellation) =>
            {
                progress.Expect(9);
                progress.Advance(4);
                runs.SetResult();
                cancellation.WaitHandle.WaitOne();
                throw new OperationCanceledException(cancellation);
            };

        var first = queue.Start("pairs", "default", Endless(firstRuns)).Id;
        var second = queue.Start("pairs", "default", Endless(secondRuns)).Id;
        await firstRuns.Task;
        Assert.Equal(
            new JobInfo
            {
                Id = first,
                Kind = "pairs",
                Collection = "default",
                Created = clock.GetUtcNow(),
                State = JobState.Running,
                Done = 4,
                Total = 9,
            },
            queue.Describe(first)
        );
        Assert.Equal(JobState.Queued, queue.Describe(second).State);
        Assert.Equal(
            ErrorKind.Busy,
            Assert.Throws<BinSketchException>(() => queue.Start("pairs", "default", Endless(new()))).Kind
        );
        Assert.Contains(
            "not done",
            Assert.Throws<BinSketchException>(() => queue.ResultOf(first)).Message,
            StringComparison.Ordinal
        );

        queue.Cancel(first);
        await secondRuns.Task;
        Assert.Equal(JobState.Cancelled, queue.Describe(first).State);

        clock.Now += TimeSpan.FromMinutes(6);
        Assert.Contains(
            "expired",
            Assert.Throws<BinSketchException>(() => queue.Describe(first)).Message,
            StringComparison.Ordinal
        );
        await queue.StopAsync(default);
        Assert.Equal(JobState.Cancelled, queue.Describe(second).State);
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch.AddDays(1);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}

using System.Diagnostics;
using BinSketch.Files.Corpora;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace BinSketch.Cli.Output;

/// <summary>
/// Shows progress in bytes or steps, and disappears when the work ends. Without a terminal it does nothing.
/// </summary>
internal sealed class ProgressBar(ProgressTask? task) : IProgress<JobInfo>
{
    private const int LabelLength = 36;
    private const string InSteps = "steps";
    private const string Began = "began";

    public static Task<T> ShowAsync<T>(Terminal terminal, Func<ProgressBar, Task<T>> work) =>
        terminal.Status is { Profile.Capabilities.Ansi: true } status
            ? status
                .Progress()
                .AutoClear(true)
                .Columns(
                    new LabelColumn(),
                    new ProgressBarColumn { Width = 16 },
                    new AmountColumn(),
                    new ElapsedTimeColumn()
                )
                .StartAsync(context => work(new(context.AddTask("Starting").IsIndeterminate())))
            : work(new(null));

    /// <summary>Starts a stage. The total is its size in bytes, or null if that is unknown.</summary>
    public void Begin(string label, long? total = null)
    {
        if (task is not null)
        {
            task.Description = label.Length <= LabelLength ? label : $"{label[..(LabelLength - 1)]}…";
            task.State.Update<bool>(InSteps, _ => false);
            task.State.Update<long>(Began, _ => Stopwatch.GetTimestamp());
            task.Value = 0;
            task.IsIndeterminate = total is not > 0;

            // The extra byte keeps the clock running into the next stage.
            task.MaxValue = total > 0 ? total.Value + 1 : double.MaxValue;
        }
    }

    public void Advance(long bytes) => task?.Increment(bytes);

    public void Report(JobInfo value) => Show(value.Done, value.Total, inBytes: false);

    /// <summary>Does the work of a run on another thread, and shows its stages.</summary>
    public static Task<T> FollowAsync<T>(Terminal terminal, CorpusRun run, Func<Task<T>> work) =>
        ShowAsync(terminal, bar => bar.FollowAsync(run, Task.Run(() => run.RunAsync(work))));

    private async Task<T> FollowAsync<T>(CorpusRun run, Task<T> work)
    {
        Stage? shown = null;
        while (task is not null && !work.IsCompleted)
        {
            if (run.Stage != shown)
            {
                shown = run.Stage;
                Begin(shown.Label);
            }

            Show(shown.Progress.Done, shown.Progress.Total, shown.InBytes);
            Task tick = work.WaitAsync(TimeSpan.FromMilliseconds(100));
            await tick.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await work;
    }

    private void Show(long done, long total, bool inBytes)
    {
        if (task is not null)
        {
            task.State.Update<bool>(InSteps, _ => !inBytes);
            task.MaxValue = total > 0 ? total + 1 : double.MaxValue;
            task.Value = done;
            task.IsIndeterminate = total == 0;
        }
    }

    private sealed class LabelColumn : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(Printable.OnScreen(task.Description));
    }

    private sealed class AmountColumn : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(
                ProgressText.Of(
                    task.Value,
                    task.IsIndeterminate ? null : task.MaxValue - 1,
                    !task.State.Get<bool>(InSteps),
                    Stopwatch.GetElapsedTime(task.State.Get<long>(Began))
                )
            );
    }
}

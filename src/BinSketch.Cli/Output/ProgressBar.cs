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

    public static Task<T> ShowAsync<T>(Terminal terminal, Func<ProgressBar, Task<T>> work) =>
        terminal.Status is { Profile.Capabilities.Ansi: true } status
            ? status
                .Progress()
                .AutoClear(true)
                .Columns(
                    new LabelColumn(),
                    new ProgressBarColumn { Width = 24 },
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
            task.Value = 0;
            task.IsIndeterminate = total is not > 0;

            // The extra byte keeps the clock running into the next stage.
            task.MaxValue = total > 0 ? total.Value + 1 : double.MaxValue;
        }
    }

    public void Advance(long bytes) => task?.Increment(bytes);

    public void Report(JobInfo value) => ShowSteps(value.Done, value.Total);

    /// <summary>Runs a stage on another thread, and shows its steps.</summary>
    public async Task<T> FollowAsync<T>(string label, Func<Model.Progress, T> stage)
    {
        Begin(label);
        var steps = new Model.Progress();
        var work = Task.Run(() => stage(steps));
        while (task is not null && await Task.WhenAny(work, Task.Delay(100)) != work)
        {
            ShowSteps(steps.Done, steps.Total);
        }

        return await work;
    }

    private void ShowSteps(long done, long total)
    {
        if (task is not null)
        {
            task.State.Update<bool>(InSteps, _ => true);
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
            new Text(Amount(task));

        private static string Amount(ProgressTask task)
        {
            if (task.Value == 0)
            {
                return "";
            }

            if (task.State.Get<bool>(InSteps))
            {
                return task.IsIndeterminate ? $"{task.Value:N0}" : $"{task.Percentage:N0}%";
            }

            return task.IsIndeterminate
                ? $"{task.Value / 1e6:N1} MB"
                : $"{task.Value / 1e6:N1}/{task.MaxValue / 1e6:N1} MB";
        }
    }
}

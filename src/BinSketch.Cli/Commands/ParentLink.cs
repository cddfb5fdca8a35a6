using BinSketch.Cli.Output;
using BinSketch.Service.Hosting;

namespace BinSketch.Cli.Commands;

/// <summary>
/// Runs the service for the program that started it, as the Python package does. The key comes through standard input,
/// where no other process can see it, and that pipe closes however the parent ends. One line of JSON on standard
/// error tells the parent the address, or why there is none.
/// </summary>
internal static class ParentLink
{
    public static async Task<int> ServeAsync(string[] arguments, Terminal terminal)
    {
        if (await Console.In.ReadLineAsync() is not { Length: > 0 } key)
        {
            terminal.WriteMessage("With --attached, the first line of standard input must be the key.");
            return ExitCode.Usage;
        }

        using var parentGone = new CancellationTokenSource();
        var watcher = new Thread(() =>
        {
            Console.In.ReadToEnd();
            Cancel(parentGone);
        })
        {
            IsBackground = true,
            Name = "Parent watcher",
        };
        watcher.Start();
        var failure = await ServiceHost.ServeAsync(
            ["--urls=http://127.0.0.1:0", .. arguments, $"--BinSketch:Auth:WriteKey={key}"],
            url => terminal.WriteReport(new { Url = url }),
            parentGone.Token
        );
        if (failure is null)
        {
            return ExitCode.Done;
        }

        terminal.WriteError(Notice.Of(NoticeCode.Failed, failure), asJson: true);
        return ExitCode.Failed;
    }

    private static void Cancel(CancellationTokenSource source)
    {
        try
        {
            source.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The service has stopped by itself.
        }
    }
}

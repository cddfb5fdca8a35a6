using BinSketch.Service.Hosting;

namespace BinSketch.Cli.Commands;

/// <summary>
/// Runs the service for the program that started it, as the Python package does. The key comes through standard input,
/// where no other process can see it, and that pipe closes however the parent ends.
/// </summary>
internal static class ParentLink
{
    public static async Task<int> ServeAsync(string[] arguments)
    {
        if (await Console.In.ReadLineAsync() is not { Length: > 0 } key)
        {
            await Console.Error.WriteLineAsync("With --attached, the first line of standard input must be the key.");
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
        return await ServiceHost.RunAsync(
            ["--urls=http://127.0.0.1:0", .. arguments, $"--BinSketch:Auth:WriteKey={key}"],
            parentGone.Token
        );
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

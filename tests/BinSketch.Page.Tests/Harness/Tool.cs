using System.Diagnostics;
using System.Text.RegularExpressions;

namespace BinSketch.Page.Tests.Harness;

public static partial class Tool
{
    /// <summary>
    /// Runs a command of the tool as the page prints it, with its words in single quotes where needed.
    /// </summary>
    public static async Task RunAsync(string command, string folder)
    {
        var words = Word().Matches(command).Skip(1).Select(word => word.Value.Replace("'", ""));
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "BinSketch.Cli.dll"), .. words]
        )
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{command}: {errors}");
    }

    [GeneratedRegex(@"(?:[^ ']|'[^']*')+")]
    private static partial Regex Word();
}

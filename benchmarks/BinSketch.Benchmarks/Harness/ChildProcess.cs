using System.ComponentModel;
using System.Diagnostics;

namespace BinSketch.Benchmarks.Harness;

/// <summary>Runs another program to its end, and gives the lines that it printed.</summary>
internal static class ChildProcess
{
    public static List<string> Run(
        string program,
        string[] arguments,
        params (string Name, string Value)[] environment
    ) =>
        TryRun(program, arguments, environment)
        ?? throw new InvalidOperationException($"This failed: {program} {string.Join(' ', arguments)}");

    /// <summary>Null if it is missing or fails.</summary>
    public static List<string>? TryRun(
        string program,
        string[] arguments,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        try
        {
            using var process = Process.Start(start)!;
            process.BeginErrorReadLine();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? [.. output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)]
                : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}

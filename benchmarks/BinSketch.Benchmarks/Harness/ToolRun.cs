using System.Diagnostics;

namespace BinSketch.Benchmarks.Harness;

/// <summary>One run of a build of the tool, in a process of its own.</summary>
/// <param name="Seconds">From its start to its end.</param>
/// <param name="PeakBytes">Its greatest resident memory.</param>
internal sealed record ToolRun(double Seconds, long PeakBytes)
{
    /// <param name="build">The folder of the program.</param>
    /// <param name="arguments">The command line.</param>
    public static ToolRun Of(string build, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(build, "BinSketch.Cli.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        var peak = 0L;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        Timing.Require(process.ExitCode == 0, $"binsketch {string.Join(' ', arguments)} succeeds");
        return new(clock.Elapsed.TotalSeconds, peak);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}

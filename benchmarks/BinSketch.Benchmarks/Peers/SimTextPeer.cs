using System.Text.RegularExpressions;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Peers;

/// <summary>Dick Grune's sim_text, which finds exact runs of words. Debian has it as similarity-tester.</summary>
internal static partial class SimTextPeer
{
    /// <summary>
    /// The pairs of files that share a run of so many words, as the numbers in their names with the higher first. Null,
    /// with a note, where the program is not installed.
    /// </summary>
    public static (HashSet<(int, int)> Pairs, double Seconds)? Run(int words, string folder, string resultPath)
    {
        // It leaves out the runs' text, the list of the files, and runs within one file.
        string[] arguments = [$"-r{words}", "-n", "-T", "-s", "-w400", $"-o{resultPath}", "-R", folder];
        var (output, seconds) = Timing.Once(() => ChildProcess.TryRun("sim_text", arguments));
        if (output is null)
        {
            Console.Error.WriteLine("Left out: sim_text is not installed.");
            return null;
        }

        var runs = File.ReadLines(resultPath)
            .Select(line => FileNumber().Matches(line).Select(name => int.Parse(name.Groups[1].Value, null)).ToList())
            .Where(files => files.Count == 2);
        return ([.. runs.Select(files => (files.Max(), files.Min()))], seconds);
    }

    [GeneratedRegex(@"(\d+)\.txt:")]
    private static partial Regex FileNumber();
}

using System.Globalization;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// The Python package on texts in memory, beside the tool on the same texts in a file. The best of three counts.
/// </summary>
internal static class PythonSection
{
    public static void Run(BenchmarkRun bench)
    {
        var build = AppContext.BaseDirectory;
        var pages = bench.Settings.Documents / 10;
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["pages.jsonl"], [.. Enumerable.Range(0, pages).SelectMany(WebPages.LineOf)]);
        string[] arguments =
        [
            Path.Combine(build, "Python"),
            Path.Combine(build, "BinSketch.Cli"),
            "0.8",
            "5",
            folder["pages.jsonl"],
        ];
        List<(double Tool, double Python)> runs = [];
        while (
            runs.Count < 3
            && PythonPeer.Run(bench.Settings, "json", "python_dedup.py", arguments) is [var seconds, var dropped]
        )
        {
            var tool = ToolRun.Of(
                build,
                "dedup",
                folder["pages.jsonl"],
                "--threshold=0.8",
                "--shingle=5",
                "--groups",
                folder["groups.csv"]
            );
            Timing.Require(
                File.ReadLines(folder["groups.csv"]).Count() - 1 == int.Parse(dropped, null),
                "Python drops as many as the tool"
            );
            runs.Add((tool.Seconds, double.Parse(seconds, CultureInfo.InvariantCulture)));
        }

        if (runs.Count > 0)
        {
            var ratio = runs.Min(run => run.Python) / runs.Min(run => run.Tool);
            Table.Start("dedup from Python", "Pages", "Tool, s", "Python, s", "Ratio");
            Table.Row(pages, runs.Min(run => run.Tool), runs.Min(run => run.Python), ratio);
            bench.TargetAtMost("binsketch.dedup: times as long as the tool", ratio, 1.3);
        }
    }
}

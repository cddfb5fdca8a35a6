using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;

namespace BinSketch.Benchmarks.Sections;

/// <summary>The tool's passages among a folder of generated essays, beside sim_text.</summary>
internal static class PassagesSection
{
    private const int MemoryMegabytes = 256;

    /// <summary>
    /// The least words of a run: what the peer's manual names, and a length that survives some rewording.
    /// </summary>
    private static readonly int[] SimTextRuns = [8, 5];

    public static void Run(BenchmarkRun bench)
    {
        bench.ReleaseLargeCorpus();
        var essays = bench.Settings.Documents / 20;
        Table.Start(
            $"passages among essays, with --memory {MemoryMegabytes}M",
            "Essays",
            "Tool",
            "Seconds",
            "Peak MB",
            "Verbatim found",
            "Reworded found",
            "Other pairs"
        );
        foreach (var hasPledge in new[] { false, true })
        {
            var small = Compare(essays / 10, hasPledge);
            var large = Compare(essays, hasPledge);
            var kind = hasPledge ? "essays that share a sentence" : "essays";
            bench.TargetAtMost($"passages of ten times the {kind}: growth of the time", large / small, 15);
        }
    }

    /// <summary>Prints a row for each tool, and returns our seconds.</summary>
    private static double Compare(int essays, bool hasPledge)
    {
        using var texts = new TempFolder();
        using var results = new TempFolder();
        Parallel.For(0, essays, number =>
            File.WriteAllText(texts[$"{number:D7}.txt"], $"{Essays.TextOf(number)}\n{(hasPledge ? Essays.Pledge : "")}")
        );

        string[] arguments = ["passages", texts.Root, "--memory", $"{MemoryMegabytes}M", "-o", results["ours.csv"]];
        var ours = ToolRun.Of(AppContext.BaseDirectory, arguments);
        var rows = File.ReadLines(results["ours.csv"]).Skip(1).Select(line => line.Split(','));
        Report(
            "BinSketch",
            ours.Seconds,
            ours.PeakBytes,
            [.. rows.Select(row => (NumberOf(row[0]), NumberOf(row[3])))]
        );
        foreach (var words in SimTextRuns)
        {
            if (SimTextPeer.Run(words, texts.Root, results["peer.txt"]) is var (pairs, seconds))
            {
                Report($"sim_text -r{words}", seconds, double.NaN, pairs);
            }
        }

        return ours.Seconds;

        void Report(string tool, double time, double peakBytes, HashSet<(int Essay, int Other)> found) =>
            Table.Row(
                $"{essays:N0}{(hasPledge ? ", one sentence in all" : "")}",
                tool,
                time,
                peakBytes / 1e6,
                Recall(essays, found, isReworded: false),
                Recall(essays, found, isReworded: true),
                found.Count(pair => !AreRelated(pair.Essay, pair.Other))
            );
    }

    private static int NumberOf(string id) => int.Parse(Path.GetFileNameWithoutExtension(id), null);

    /// <summary>Two essays that borrow from one source may have borrowed the same sentences.</summary>
    private static bool AreRelated(int essay, int other) =>
        Essays.BorrowingOf(essay)?.Source == (Essays.BorrowingOf(other)?.Source ?? other);

    /// <summary>The share of the essays with such a borrowing that were paired with its source.</summary>
    private static double Recall(int essays, HashSet<(int, int)> found, bool isReworded) =>
        Enumerable
            .Range(0, essays)
            .Where(essay => Essays.BorrowingOf(essay)?.IsReworded == isReworded)
            .Average(essay => found.Contains((essay, Essays.BorrowingOf(essay)!.Value.Source)) ? 1.0 : 0);
}

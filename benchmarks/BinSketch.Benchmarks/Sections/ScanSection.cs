using System.Globalization;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Model;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// The same searches with and without AVX-512, and with every core, each in a fresh process that loads the data folder.
/// </summary>
internal static class ScanSection
{
    /// <summary>
    /// The searches that have a target: how many times as fast as USearch's exact search they must be.
    /// </summary>
    public static readonly (Workload Workload, SearchMode Mode, double Target)[] Targets =
    [
        (Workload.Jaccard80, SearchMode.Auto, 100),
        (Workload.Jaccard50, SearchMode.Auto, 25),
        (Workload.JaccardTop10, SearchMode.Estimate, 8),
        (Workload.JaccardTop10, SearchMode.Auto, 4),
    ];

    public static void Run(BenchmarkRun bench)
    {
        Table.Start("Vectors and cores: ms", ["", .. Targets.Select(target => $"{target.Workload}, {target.Mode}")]);
        var answers = Array.ConvertAll(Targets, target =>
            Digest(
                bench.LargeCorpus.Queries.Select(query =>
                    target.Workload.Search(bench.LargeCorpus.DataFolder.Collection, query, target.Mode)
                )
            )
        );
        bench.LargeCorpus.DataFolder.Close();
        var withAvx512 = RunChild("One thread", 1, "1");
        var withoutAvx512 = RunChild("One thread, AVX-512 off", 1, "0");
        RunChild("Idle cores join in", 0, "1");
        foreach (var (index, (workload, mode, target)) in Targets.Index())
        {
            bench.TargetAtLeast(
                $"{workload}, {PeersSection.NameOf(mode)}, AVX-512 off: times as fast as USearch exact",
                bench.PeerTime(PeersSection.USearchExact, workload) / withoutAvx512[index],
                target / 2
            );
            bench.TargetAtLeast(
                $"{workload}, {PeersSection.NameOf(mode)}, AVX-512 off: share of the speed with it",
                withAvx512[index] / withoutAvx512[index],
                0.5
            );
        }

        double[] RunChild(string name, int threads, string avx512)
        {
            string[] arguments =
            [
                typeof(ScanSection).Assembly.Location,
                "--child",
                bench.LargeCorpus.DataFolder.Folder,
                $"{threads}",
                .. bench.Settings.Quick ? ["--quick"] : Array.Empty<string>(),
            ];
            var lines = ChildProcess
                .Run("dotnet", arguments, ("DOTNET_EnableAVX512", avx512))
                .ConvertAll(line => line.Split(' '));
            Timing.Require(
                lines.Select(line => line[1]).SequenceEqual(answers),
                $"the answers are the same for: {name}"
            );
            double[] medians = [.. lines.Select(line => double.Parse(line[0], CultureInfo.InvariantCulture))];
            Table.Row([name, .. medians]);
            return medians;
        }
    }

    /// <summary>Prints the median and a digest of the answers for each target.</summary>
    public static void RunAsChild(string folder, Settings settings)
    {
        using var catalog = DataFolder.Open(folder);
        var queries = Synthetic.Queries(settings.Queries, settings.Documents);
        foreach (var (workload, mode, _) in Targets)
        {
            var timed = Timing.Each(queries, settings, query =>
                workload.Search(catalog.Get(CollectionDefinition.DefaultName), query, mode)
            );
            Console.WriteLine($"{timed.Median} {Digest(timed.Answers)}");
        }
    }

    private static string Digest(IEnumerable<SearchAnswer> answers)
    {
        var numbers = answers.SelectMany(Timing.DocumentNumbers);
        return $"{numbers.Aggregate(17UL, (digest, number) => (digest * 31) + (ulong)number)}";
    }
}

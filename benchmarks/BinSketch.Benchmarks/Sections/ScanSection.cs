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
    /// <summary>Each with the least ratio to USearch's exact search.</summary>
    public static readonly (Work Work, SearchMode Mode, double Target)[] Targets =
    [
        (Work.Close, SearchMode.Exact, 100),
        (Work.Loose, SearchMode.Exact, 25),
        (Work.Top, SearchMode.Estimate, 8),
        (Work.Top, SearchMode.Auto, 4),
    ];

    public static void Run(Bench bench)
    {
        Table.Start("Vectors and cores: ms", ["", .. Targets.Select(target => $"{target.Work}, {target.Mode}")]);
        var answers = Array.ConvertAll(Targets, target =>
            Digest(
                bench.Large.Queries.Select(query =>
                    target.Work.Search(bench.Large.Stored.Collection, query, target.Mode)
                )
            )
        );
        bench.Large.Stored.Close();
        var wide = RunChild("One thread", 1, "1");
        var narrow = RunChild("One thread, AVX-512 off", 1, "0");
        RunChild("Idle cores join in", 0, "1");
        foreach (var (index, (work, mode, target)) in Targets.Index())
        {
            bench.AtLeast(
                $"{work}, {PeersSection.NameOf(mode)}, AVX-512 off: times as fast as USearch exact",
                bench.PeerTime(PeersSection.USearchExact, work) / narrow[index],
                target / 2
            );
            bench.AtLeast(
                $"{work}, {PeersSection.NameOf(mode)}, AVX-512 off: share of the speed with it",
                wide[index] / narrow[index],
                0.5
            );
        }

        double[] RunChild(string name, int threads, string avx512)
        {
            string[] arguments =
            [
                typeof(ScanSection).Assembly.Location,
                "--child",
                bench.Large.Stored.Folder,
                $"{threads}",
                .. bench.Settings.Quick ? ["--quick"] : Array.Empty<string>(),
            ];
            var lines = Child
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
        using var catalog = Stored.Open(folder);
        var queries = Synthetic.Queries(settings.Queries, settings.Documents);
        foreach (var (work, mode, _) in Targets)
        {
            var timed = Timing.Each(queries, settings, query =>
                work.Search(catalog.Get(CollectionDefinition.DefaultName), query, mode)
            );
            Console.WriteLine($"{timed.Median} {Digest(timed.Answers)}");
        }
    }

    private static string Digest(IEnumerable<SearchAnswer> answers) =>
        $"{answers.SelectMany(Timing.Numbers).Aggregate(17UL, (digest, number) => (digest * 31) + (ulong)number)}";
}

using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Sections;
using BinSketch.Search;

// Searches keep to one thread here, as the peers do.
SpareCores.Limit = 0;
if (args is ["--child", var folder, var threads, .. var rest])
{
    SpareCores.Limit = threads == "1" ? 0 : Environment.ProcessorCount - 1;
    ScanSection.RunAsChild(folder, Settings.Parse(rest));
    return 0;
}

OrderedDictionary<string, Action<BenchmarkRun>> sections = new()
{
    ["peers"] = PeersSection.RunLarge,
    ["measures"] = MeasuresSection.Run,
    ["idf"] = IdfSection.Run,
    ["scan"] = ScanSection.Run,
    ["service"] = ServiceSection.Run,
    ["others"] = PeersSection.RunOthers,
    ["ingest"] = IngestSection.Run,
    ["duplicates"] = DuplicatesSection.Run,
    ["neighbours"] = NeighboursSection.Run,
    ["release"] = ReleaseSection.Run,
    ["corpus"] = CorpusSection.Run,
    ["matching"] = MatchingSection.Run,
    ["passages"] = PassagesSection.Run,
    ["python"] = PythonSection.Run,
    ["clusters"] = bench => ClustersSection.Run(bench.Settings),
    ["nodes"] = NodesSection.Run,
    ["growth"] = GrowthSection.Run,
    ["soak"] = SoakSection.Run,
};

var settings = Settings.Parse(args);
if (!settings.Sections.All(sections.ContainsKey))
{
    Console.Error.WriteLine(
        "Usage: [--quick] [--data FOLDER] [--released FOLDER] [--python PROGRAM] [--out FOLDER] [SECTION...], "
            + $"of {string.Join(", ", sections.Keys)}"
    );
    return 2;
}

using var bench = new BenchmarkRun(settings);
var chosen = sections.Where(section => settings.Sections.Count == 0 || settings.Sections.Contains(section.Key));
foreach (var (_, run) in chosen)
{
    run(bench);
}

bench.PrintTargets();
return 0;

using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// BinSketch and its peers on the same documents and queries, one thread each, with every answer judged.
/// </summary>
internal sealed class PeersSection
{
    public const string USearchExact = "USearch exact";
    public const string Faiss = "FAISS flat";
    private const string Inverted = "Inverted index";
    private const string RowByRow = "Row-by-row popcount";

    /// <summary>A larger graph takes longer to build than all else in the benchmark.</summary>
    private const int MaxHnswDocuments = 150_000;

    /// <summary>Each query of a peer that scans takes long, and about as long as any other.</summary>
    private const int ScanQueries = 100;

    private static readonly Workload[] Workloads = [Workload.Jaccard80, Workload.Jaccard50, Workload.JaccardTop10];

    private readonly Settings _settings;
    private readonly Corpus _corpus;
    private readonly Dictionary<Workload, (double Floor, int Count)[]> _truths;
    private readonly Dictionary<(string Peer, Workload Workload), double> _times = [];
    private readonly Dictionary<(string Peer, Workload Workload), double> _recalls = [];

    private PeersSection(Settings settings, Corpus corpus)
    {
        _settings = settings;
        _corpus = corpus;
        _truths = Workloads.ToDictionary(
            workload => workload,
            workload =>
                ParallelEnumerable
                    .Range(0, corpus.Queries.Count)
                    .AsOrdered()
                    .Select(query => workload.Truth(corpus, query))
                    .ToArray()
        );
    }

    public static void RunLarge(BenchmarkRun bench)
    {
        var section = new PeersSection(bench.Settings, bench.LargeCorpus);
        section.Run();
        var times = section._times;
        foreach (var (key, time) in times)
        {
            bench.PeerTimes[key] = time;
        }

        foreach (var (workload, mode, target) in ScanSection.Targets)
        {
            bench.TargetAtLeast(
                $"{workload}, {NameOf(mode)}: times as fast as {USearchExact}",
                times[(USearchExact, workload)] / times[(NameOf(mode), workload)],
                target
            );
        }

        var estimate = times[(NameOf(SearchMode.Estimate), Workload.Jaccard80)];
        bench.TargetAtLeast(
            $"{Workload.Jaccard80}, {NameOf(SearchMode.Estimate)}: times as fast as row by row",
            times[(RowByRow, Workload.Jaccard80)] / estimate,
            30
        );
        Plot.Save(
            times,
            section._recalls,
            Workloads,
            bench.LargeCorpus.Name,
            Path.Combine(Directory.CreateDirectory(bench.Settings.Out).FullName, "peers.png")
        );
    }

    public static void RunOthers(BenchmarkRun bench)
    {
        var settings = bench.Settings;
        using (var corpus = Corpus.OfSynthetic(settings.Documents / 10, settings))
        {
            new PeersSection(settings, corpus).Run();
        }

        (string Name, string File)[] dataSets =
        [
            ("Molecules", "molecules.dat.gz"),
            ("Tang poems", "tang.jsonl.gz"),
            ("Retail baskets", "retail.dat.gz"),
        ];
        foreach (var (name, file) in dataSets)
        {
            if (RealData.Read(settings, file) is { } documents)
            {
                using var corpus = Corpus.OfReal(name, documents, settings);
                var section = new PeersSection(settings, corpus);
                section.Run();
                if (name == "Molecules")
                {
                    section.RunFpsim2();
                }

                var times = section._times;
                var top = Workload.JaccardTop10;
                bench.TargetAtLeast(
                    $"{top}, {name}: times as fast as the inverted index",
                    times[(Inverted, top)] / times[(NameOf(SearchMode.Auto), top)],
                    1.5
                );
            }
        }
    }

    public static string NameOf(SearchMode mode) => $"BinSketch {mode.ToString().ToLowerInvariant()}";

    private void Run()
    {
        Table.Start(
            $"{_corpus.Name}: ms (recall, precision)",
            ["", "Build, s", "Bytes each", .. Workloads.Select(workload => $"{workload}")]
        );
        RunExactMethods();
        RunEstimates();
        RunVectorLibraries();
        RunBaselines();
    }

    /// <summary>The two that are always right. Their ratio is the headline, so they are timed in turns.</summary>
    private void RunExactMethods()
    {
        var inverted = _corpus.Inverted;
        var timed = Workloads.ToDictionary(
            workload => workload,
            workload =>
                Timing.InTurns(
                    () => TimeBinSketch(workload, SearchMode.Auto),
                    () => Timing.Each(_corpus.QuerySets, _settings, query => inverted.Search(query, workload))
                )
        );
        ReportBinSketch(SearchMode.Auto, workload => timed[workload].First);
        Report(Inverted, _corpus.InvertedSeconds, inverted.Bytes, mustBeRight: true, workload =>
            timed[workload].Second
        );
    }

    private Timed<int[]> TimeBinSketch(Workload workload, SearchMode mode)
    {
        var collection = _corpus.DataFolder.Collection;
        var timed = Timing.Each(_corpus.Queries, _settings, query => workload.Search(collection, query, mode));
        return timed.Select(Timing.DocumentNumbers);
    }

    private void ReportBinSketch(SearchMode mode, Func<Workload, Timed<int[]>> run)
    {
        var folder = _corpus.DataFolder;
        var bytes = folder.Collection.Snapshot.Bytes;
        Report(NameOf(mode), folder.BuildSeconds, bytes, mustBeRight: mode == SearchMode.Auto, run);
    }

    private void RunEstimates()
    {
        ReportBinSketch(SearchMode.Estimate, workload => TimeBinSketch(workload, SearchMode.Estimate));

        var collection = _corpus.DataFolder.Collection;
        var rowScan = new RowScan(collection.Sketcher.Mapping);
        var seconds = Timing.Seconds(() =>
            _corpus.Sets.Index().ToList().ForEach(entry => rowScan.Add(entry.Index, entry.Item))
        );
        Report(RowByRow, seconds, rowScan.Bytes, mustBeRight: false, workload =>
        {
            if (workload.Threshold is not { } threshold)
            {
                return null;
            }

            var queries = _corpus.QuerySets.Take(ScanQueries).ToList();
            var timed = Timing.Each(queries, _settings, query => rowScan.Search(query, threshold).ToArray());
            foreach (var (found, query) in timed.Answers.Zip(_corpus.Queries))
            {
                var expected = Timing.DocumentNumbers(workload.Search(collection, query, SearchMode.Estimate));
                Timing.Require(
                    found.ToHashSet().SetEquals(expected),
                    "the plain scan and the bit-sliced one give the same answers"
                );
            }

            return timed;
        });
    }

    /// <summary>
    /// These libraries have no threshold search, so each query asks for twice as many results as it has true matches,
    /// and those below the threshold are removed outside the timing.
    /// </summary>
    private void RunVectorLibraries()
    {
        var (sketches, sketchSeconds) = Timing.Once(() => new FlatSketches(_corpus.Sets));
        var queries = new FlatSketches([.. _corpus.QuerySets.Take(ScanQueries)]);
        var numbers = Enumerable.Range(0, queries.Count).ToList();
        int KOf(Workload workload, int query) =>
            workload.Threshold is null
                ? Workload.K
                : Math.Clamp(2 * _truths[workload][query].Count, Workload.K, sketches.Count);
        Timed<int[]>? Filtered(Workload workload, Timed<int[]>? timed)
        {
            if (timed is null)
            {
                return null;
            }

            var threshold = workload.Threshold ?? double.Epsilon;
            var matches = timed.Answers.Select(
                (rows, query) =>
                    Array.FindAll(rows, row => FlatSketches.Tanimoto(queries[query], sketches[row]) >= threshold)
            );
            return timed with { Answers = [.. matches] };
        }

        Report(USearchExact, sketchSeconds, sketches.Bytes.Length, mustBeRight: false, workload =>
            Filtered(
                workload,
                Timing.Each(numbers.ConvertAll(query => (Number: query, K: KOf(workload, query))), _settings, query =>
                    USearchPeer.Exact(sketches, queries[query.Number], query.K)
                )
            )
        );
        Report(Faiss, sketchSeconds, sketches.Bytes.Length, mustBeRight: false, workload =>
            Filtered(
                workload,
                FaissPeer.Search(_settings, sketches, queries, numbers.ConvertAll(query => KOf(workload, query)))
            )
        );
        if (sketches.Count <= MaxHnswDocuments)
        {
            var (built, seconds) = Timing.Once(() => new USearchPeer(sketches));
            using var hnsw = built;
            Report("USearch HNSW", sketchSeconds + seconds, hnsw.Bytes, mustBeRight: false, workload =>
                Filtered(
                    workload,
                    Timing.Each(
                        numbers.ConvertAll(query =>
                            (Bits: USearchPeer.Floats(queries[query]), K: KOf(workload, query))
                        ),
                        _settings,
                        query => hnsw.Search(query.Bits, query.K)
                    )
                )
            );
        }
    }

    private void RunFpsim2()
    {
        if (Fpsim2Peer.Search(_settings, _corpus.Documents, _corpus.Queries, Workloads) is { } results)
        {
            var bytes = (long)Fpsim2Peer.BytesEach * _corpus.Sets.Length;
            Report("FPSim2, folded", double.NaN, bytes, mustBeRight: false, workload =>
                results[Array.IndexOf(Workloads, workload)]
            );
        }
    }

    private void RunBaselines()
    {
        foreach (var (tunedFor, bands) in new[] { (Workload.Jaccard80, 16), (Workload.Jaccard50, 32) })
        {
            var (lsh, seconds) = Timing.Once(() => new MinHashLsh(_corpus.Sets, bands));
            Report($"MinHash LSH, {bands} bands", seconds, lsh.Bytes, mustBeRight: false, workload =>
                workload == tunedFor
                    ? Timing
                        .Each(_corpus.QuerySets, _settings, query => lsh.AtLeast(query, workload.Threshold!.Value))
                        .Select(found => found.ToArray())
                    : null
            );
        }

        var inverted = _corpus.Inverted;
        Report($"{Inverted}, untuned", _corpus.InvertedSeconds, inverted.Bytes, mustBeRight: true, workload =>
            workload.Threshold is not null
                ? null
                : Timing
                    .Each(_corpus.QuerySets, _settings, query =>
                        inverted.TopK(query, workload, double.Epsilon, Workload.K)
                    )
                    .Select(best => best.Select(hit => hit.Document).ToArray())
        );
    }

    private void Report(
        string name,
        double buildSeconds,
        long bytes,
        bool mustBeRight,
        Func<Workload, Timed<int[]>?> run
    )
    {
        var cells = Array.ConvertAll(Workloads, workload =>
        {
            if (run(workload) is not { } timed)
            {
                return "";
            }

            var (recall, precision) = workload.Judge(_corpus, _truths[workload][..timed.Answers.Count], timed.Answers);
            Timing.Require(!mustBeRight || (recall, precision) == (1, 1), $"{name} is exact for {workload}");
            _times[(name, workload)] = timed.Median;
            _recalls[(name, workload)] = recall;
            return $"{Table.Format(timed.Median)} ({recall:0.###}, {precision:0.###})";
        });
        Table.Row([name, buildSeconds, bytes / _corpus.Sets.Length, .. cells]);
    }
}

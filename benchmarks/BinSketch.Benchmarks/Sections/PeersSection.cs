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
    private const string RowByRow = "Row-by-row popcount";

    /// <summary>A larger graph takes longer to build than all else in the benchmark.</summary>
    private const int MaxHnswDocuments = 150_000;

    /// <summary>Each query of a peer that scans takes long, and about as long as any other.</summary>
    private const int ScanQueries = 100;

    private static readonly Work[] Works = [Work.Close, Work.Loose, Work.Top];

    private readonly Settings _settings;
    private readonly Corpus _corpus;
    private readonly Dictionary<Work, (double Floor, int Count)[]> _truths;
    private readonly Dictionary<(string Peer, Work Work), double> _times = [];
    private readonly Dictionary<(string Peer, Work Work), double> _recalls = [];

    private PeersSection(Settings settings, Corpus corpus)
    {
        _settings = settings;
        _corpus = corpus;
        _truths = Works.ToDictionary(
            work => work,
            work =>
                ParallelEnumerable
                    .Range(0, corpus.Queries.Count)
                    .AsOrdered()
                    .Select(query => work.Truth(corpus, query))
                    .ToArray()
        );
        Table.Start(
            $"{corpus.Name}: ms (recall, precision)",
            ["", "Build, s", "Bytes each", .. Works.Select(work => $"{work}")]
        );
        RunBinSketch();
        RunVectorLibraries();
        RunBaselines();
    }

    public static void RunLarge(Bench bench)
    {
        var section = new PeersSection(bench.Settings, bench.Large);
        var times = section._times;
        foreach (var (key, time) in times)
        {
            bench.PeerTimes[key] = time;
        }

        foreach (var (work, mode, target) in ScanSection.Targets)
        {
            bench.AtLeast(
                $"{work}, {NameOf(mode)}: times as fast as {USearchExact}",
                times[(USearchExact, work)] / times[(NameOf(mode), work)],
                target
            );
        }

        var estimate = times[(NameOf(SearchMode.Estimate), Work.Close)];
        bench.AtLeast(
            $"{Work.Close}, {NameOf(SearchMode.Estimate)}: times as fast as row by row",
            times[(RowByRow, Work.Close)] / estimate,
            30
        );
        Plot.Save(
            times,
            section._recalls,
            Works,
            bench.Large.Name,
            Path.Combine(Directory.CreateDirectory(bench.Settings.Out).FullName, "peers.png")
        );
    }

    public static void RunOthers(Bench bench)
    {
        var settings = bench.Settings;
        using (var corpus = Corpus.OfSynthetic(settings.Documents / 10, settings))
        {
            _ = new PeersSection(settings, corpus);
        }

        foreach (
            var (name, file) in new[]
            {
                ("Molecules", "molecules.dat.gz"),
                ("Tang poems", "tang.jsonl.gz"),
                ("Retail baskets", "retail.dat.gz"),
            }
        )
        {
            using var corpus = RealData.Read(settings, file) is { } documents
                ? Corpus.OfReal(name, documents, settings)
                : null;
            _ = corpus is null ? null : new PeersSection(settings, corpus);
        }
    }

    public static string NameOf(SearchMode mode) => $"BinSketch {mode.ToString().ToLowerInvariant()}";

    private void RunBinSketch()
    {
        var collection = _corpus.Stored.Collection;
        foreach (var mode in Enum.GetValues<SearchMode>())
        {
            Report(
                NameOf(mode),
                _corpus.Stored.BuildSeconds,
                collection.Snapshot.Bytes,
                mustBeRight: mode == SearchMode.Exact,
                work =>
                    Timing
                        .Each(_corpus.Queries, _settings, query => work.Search(collection, query, mode))
                        .Select(Timing.Numbers)
            );
        }

        var rowScan = new RowScan(collection.Sketcher.Mapping);
        var seconds = Timing.Seconds(() =>
            _corpus.Sets.Index().ToList().ForEach(entry => rowScan.Add(entry.Index, entry.Item))
        );
        Report(RowByRow, seconds, rowScan.Bytes, mustBeRight: false, work =>
        {
            var timed = work.Threshold is { } threshold
                ? Timing.Each(_corpus.QuerySets.Take(ScanQueries).ToList(), _settings, query =>
                    rowScan.Search(query, threshold).ToArray()
                )
                : null;
            Timing.Require(
                timed
                    ?.Answers.Zip(_corpus.Queries)
                    .All(pair =>
                        pair.First.ToHashSet()
                            .SetEquals(Timing.Numbers(work.Search(collection, pair.Second, SearchMode.Estimate)))
                    ) != false,
                "the plain scan and the bit-sliced one give the same answers"
            );
            return timed;
        });
    }

    /// <summary>
    /// They have no threshold search, so each query is told a k of twice its true matches, and filtered free of charge.
    /// </summary>
    private void RunVectorLibraries()
    {
        var (sketches, sketchSeconds) = Timing.Once(() => new FlatSketches(_corpus.Sets));
        var queries = new FlatSketches([.. _corpus.QuerySets.Take(ScanQueries)]);
        var numbers = Enumerable.Range(0, queries.Count).ToList();
        int KOf(Work work, int query) =>
            work.Threshold is null ? Work.K : Math.Clamp(2 * _truths[work][query].Count, Work.K, sketches.Count);
        Timed<int[]>? Filtered(Work work, Timed<int[]>? timed) =>
            timed is null
                ? null
                : timed with
                {
                    Answers =
                    [
                        .. timed.Answers.Select(
                            (rows, query) =>
                                Array.FindAll(rows, row =>
                                    FlatSketches.Tanimoto(queries[query], sketches[row])
                                    >= (work.Threshold ?? double.Epsilon)
                                )
                        ),
                    ],
                };

        Report(USearchExact, sketchSeconds, sketches.Bytes.Length, mustBeRight: false, work =>
            Filtered(
                work,
                Timing.Each(numbers.ConvertAll(query => (Number: query, K: KOf(work, query))), _settings, query =>
                    USearchPeer.Exact(sketches, queries[query.Number], query.K)
                )
            )
        );
        Report(Faiss, sketchSeconds, sketches.Bytes.Length, mustBeRight: false, work =>
            Filtered(work, FaissPeer.Search(sketches, queries, numbers.ConvertAll(query => KOf(work, query))))
        );
        if (sketches.Count <= MaxHnswDocuments)
        {
            var (built, seconds) = Timing.Once(() => new USearchPeer(sketches));
            using var hnsw = built;
            Report("USearch HNSW", sketchSeconds + seconds, hnsw.Bytes, mustBeRight: false, work =>
                Filtered(
                    work,
                    Timing.Each(
                        numbers.ConvertAll(query => (Bits: USearchPeer.Floats(queries[query]), K: KOf(work, query))),
                        _settings,
                        query => hnsw.Search(query.Bits, query.K)
                    )
                )
            );
        }
    }

    private void RunBaselines()
    {
        foreach (var (tunedFor, bands) in new[] { (Work.Close, 16), (Work.Loose, 32) })
        {
            var (lsh, seconds) = Timing.Once(() => new MinHashLsh(_corpus.Sets, bands));
            Report($"MinHash LSH, {bands} bands", seconds, lsh.Bytes, mustBeRight: false, work =>
                work == tunedFor
                    ? Timing
                        .Each(_corpus.QuerySets, _settings, query => lsh.AtLeast(query, work.Threshold!.Value))
                        .Select(found => found.ToArray())
                    : null
            );
        }

        var inverted = _corpus.Inverted;
        Report("Inverted index", _corpus.InvertedSeconds, inverted.Bytes, mustBeRight: true, work =>
            work.Threshold is { } threshold
                ? Timing
                    .Each(_corpus.QuerySets, _settings, query => inverted.AtLeast(query, threshold))
                    .Select(found => found.ToArray())
                : Timing
                    .Each(_corpus.QuerySets, _settings, query => inverted.Best(query, work, double.Epsilon, Work.K))
                    .Select(best => best.Select(hit => hit.Document).ToArray())
        );
    }

    private void Report(string name, double buildSeconds, long bytes, bool mustBeRight, Func<Work, Timed<int[]>?> run)
    {
        var cells = Array.ConvertAll(Works, work =>
        {
            if (run(work) is not { } timed)
            {
                return "";
            }

            var (recall, precision) = work.Judge(_corpus, _truths[work][..timed.Answers.Count], timed.Answers);
            Timing.Require(!mustBeRight || (recall, precision) == (1, 1), $"{name} is exact for {work}");
            _times[(name, work)] = timed.Median;
            _recalls[(name, work)] = recall;
            return $"{Table.Format(timed.Median)} ({recall:0.###}, {precision:0.###})";
        });
        Table.Row([name, buildSeconds, bytes / _corpus.Sets.Length, .. cells]);
    }
}

using System.Text;
using BinSketch.Engine;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Tests.Oracles;

/// <summary>
/// An index whose test decides when it is sealed and merged, beside the plain sets that it should hold.
/// </summary>
internal sealed class ManualIndex : IFeatureReader
{
    private readonly CollectionDefinition _definition = Definitions.Resolve("manual", new() { Seed = 1 });
    private readonly Sketcher _sketcher;
    private readonly List<ulong[]> _features =
    [
        [],
    ];
    private readonly Dictionary<string, int> _sequences = [];
    private SnapshotBuilder _builder;

    public ManualIndex()
    {
        _sketcher = new(_definition, new());
        _builder = new(Snapshot.Empty(_sketcher.Mapping) with { Wide = new([]) });
    }

    public Dictionary<string, HashSet<ulong>> Model { get; } = [];

    public Snapshot Snapshot => _builder.Build();

    public ulong[] Hash(HashSet<ulong> set) => _sketcher.Hash(Content.FromIndices(set));

    public ReadOnlySpan<ulong> ReadFeatures(long sequence) => _features[(int)sequence];

    /// <summary>The metadata has "few", which is 0 for one id in 50, and "half".</summary>
    public void Put(string id, HashSet<ulong> set)
    {
        Remove(id);
        var metadata = Metadata.Parse($$"""{"half": {{ValueOf(id, "half")}}, "few": {{ValueOf(id, "few")}}}""");
        var document = _sketcher.Prepare(new Document(id, Content.FromIndices(set), metadata));
        _sequences[id] = _features.Count;
        _features.Add(document.Features);
        _builder.Add(
            new(_sequences[id], Encoding.UTF8.GetBytes(id), document.Size, document.Sketch, document.Terms),
            document.Features
        );
        Model[id] = set;
    }

    public void Remove(string id)
    {
        if (Model.Remove(id, out var set))
        {
            _builder.Remove(_sequences[id], set.Count);
        }
    }

    public void Seal() => Start(MergePolicy.SealTail(Snapshot.Wide, absorbsSegments: false))();

    /// <summary>Builds a merge's segment now, and returns what installs it.</summary>
    public Action Start(Merge merge)
    {
        var merged = WideSegmentBuilder.Build(Snapshot, merge.Range, this, default);
        return () => _builder = new(Snapshot.With(merge, merged));
    }

    /// <summary>Asserts that a search equals brute force, and returns how many documents' features it read.</summary>
    public int Check(HashSet<ulong> query, SearchRequest request)
    {
        var criteria = Criteria.Of(request, _definition);
        var set = new QuerySet(Hash(query));
        if (request.Measure == Measure.Idf)
        {
            set = set.WithWeights(new FrequencyCounter(Snapshot, this, default).Count(set.Columns).Weights());
        }

        var (hits, verified) = SearchPlan.Run(Snapshot, set, criteria, this, default);
        SearchResult[] results =
        [
            .. criteria.Page(hits).Select(hit => Answers.ResultOf(hit, criteria, metadata: null)),
        ];
        var passing = Model.Where(entry => request.Filter.All(pair => $"{ValueOf(entry.Key, pair.Key)}" == pair.Value));
        BruteForce.AssertEqual(
            BruteForce.Search(passing, query, request, all: Model.Values),
            request,
            Answers.Of(request, criteria, results, hits.Count, 0)
        );
        return verified;
    }

    /// <summary>Tries every measure, with and without a threshold and a filter.</summary>
    public int CheckAll(Random random, Func<HashSet<ulong>> nextQuery, int rounds = 1)
    {
        KeyValuePair<string, string>[][] filters =
        [
            [],
            [],
            [],
            [new("half", "0")],
            [new("few", "0")],
            [new("half", "1"), new("few", "3")],
            [new("few", "none")],
        ];
        return Enum.GetValues<Measure>()
            .SelectMany(measure => Enumerable.Repeat(measure, rounds))
            .Sum(measure =>
                Check(
                    nextQuery(),
                    Requests.Next(random, measure).Paged(random) with
                    {
                        Filter = random.GetItems(filters, 1)[0],
                    }
                )
            );
    }

    private static int ValueOf(string id, string key) =>
        id.Aggregate(0, (hash, letter) => ((31 * hash) + letter) % 9973) % (key == "half" ? 2 : 50);
}

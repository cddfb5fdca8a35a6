using BinSketch.Benchmarks.Harness;
using BinSketch.Benchmarks.Peers;
using BinSketch.Features;

namespace BinSketch.Benchmarks.Data;

/// <summary>
/// Documents and queries, stored in BinSketch and hashed for the peers, with an inverted index that knows the true
/// answers.
/// </summary>
internal sealed class Corpus : IDisposable
{
    public const ulong Seed = 1;

    private Corpus(string name, List<Content> documents, List<Content> queries, Func<int, Metadata?>? metadata)
    {
        Name = name;
        Queries = queries;
        Stored = new(documents, metadata);
        Sets = [.. documents.AsParallel().AsOrdered().Select(Hash)];
        QuerySets = [.. queries.Select(Hash)];
        (Inverted, InvertedSeconds) = Timing.Once(() => new InvertedIndex(Sets));
    }

    public string Name { get; }

    public List<Content> Queries { get; }

    public ulong[][] QuerySets { get; }

    public ulong[][] Sets { get; }

    public Stored Stored { get; }

    public InvertedIndex Inverted { get; }

    public double InvertedSeconds { get; }

    /// <summary>Each document has two metadata values to filter by.</summary>
    public static Corpus OfSynthetic(int documents, Settings settings) =>
        new(
            $"{documents:N0} synthetic documents",
            [
                .. ParallelEnumerable
                    .Range(0, documents)
                    .AsOrdered()
                    .Select(number => Content.FromIndices(Synthetic.Document(number))),
            ],
            Synthetic.Queries(settings.Queries, documents),
            number =>
                Metadata.Parse($$"""{"half":{{Synthetic.Half(number)}},"hundredth":{{Synthetic.Hundredth(number)}}}""")
        );

    /// <summary>The queries are evenly spaced documents, which are held out.</summary>
    public static Corpus OfReal(string name, List<Document> documents, Settings settings)
    {
        var isQuery = documents
            .Index()
            .ToLookup(entry => entry.Index % (documents.Count / settings.Queries) == 0, entry => entry.Item.Content);
        return new(
            $"{name} ({isQuery[false].Count():N0})",
            [.. isQuery[false]],
            [.. isQuery[true].Take(settings.Queries)],
            null
        );
    }

    public void Dispose() => Stored.Dispose();

    private static ulong[] Hash(Content content) => FeatureHasher.Hash(content, Seed, new());
}

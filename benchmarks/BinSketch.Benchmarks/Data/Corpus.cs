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
        Documents = documents;
        Queries = queries;
        DataFolder = new(documents, metadata);
        Sets = [.. documents.AsParallel().AsOrdered().Select(Hash)];
        QuerySets = [.. queries.Select(Hash)];
        (Inverted, InvertedSeconds) = Timing.Once(() => new InvertedIndex(Sets));
    }

    public string Name { get; }

    public List<Content> Documents { get; }

    public List<Content> Queries { get; }

    public ulong[][] QuerySets { get; }

    public ulong[][] Sets { get; }

    public DataFolder DataFolder { get; }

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
        var spacing = documents.Count / settings.Queries;
        var contents = documents.ConvertAll(document => document.Content);
        var indexed = contents.Where((_, index) => index % spacing != 0).ToList();
        var queries = contents.Where((_, index) => index % spacing == 0).Take(settings.Queries).ToList();
        return new($"{name} ({indexed.Count:N0})", indexed, queries, metadata: null);
    }

    public void Dispose() => DataFolder.Dispose();

    public static ulong[] Hash(Content content) => FeatureHasher.Hash(content, Seed, new());
}

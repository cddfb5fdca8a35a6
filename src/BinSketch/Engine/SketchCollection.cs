using System.Diagnostics.CodeAnalysis;
using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Analysis.Sets;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;

namespace BinSketch;

/// <summary>
/// A collection in the memory of this process, or on disk through BinSketch.Sqlite, with the same sketches and answers
/// as the service. It is safe for any number of threads: searches run during writes, and see each write whole or not at
/// all. Bad input throws <see cref="BinSketchException"/>.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A store in memory has nothing to close, and the merger's thread ends by itself once it is idle."
)]
public sealed class SketchCollection
{
    private readonly Database _database;

    /// <summary>Creates an empty collection.</summary>
    /// <param name="settings">Null gives the defaults, which need no tuning.</param>
    public SketchCollection(CollectionSettings? settings = null)
    {
        _database = new(new MemoryStore());
        Inner = Write(transaction =>
            transaction.Create(Definitions.Resolve(CollectionDefinition.DefaultName, settings ?? new()))
        );
    }

    internal SketchCollection(Database database, Collection inner)
    {
        _database = database;
        Inner = inner;
    }

    internal Collection Inner { get; }

    /// <summary>
    /// Creates an empty collection with another's settings and seed, so that the two can be compared.
    /// </summary>
    public static SketchCollection CreateLike(SketchCollection other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return new(Definitions.SettingsOf(other.Inner.Definition));
    }

    /// <inheritdoc cref="Database.Settle"/>
    internal void Settle() => _database.Settle();

    /// <summary>Stores a document. An existing id is replaced.</summary>
    public WriteResult Add(Document document, SkipSimilar? skipSimilar = null) => AddRange([document], skipSimilar)[0];

    /// <summary>Stores all documents or none. Of two with the same id, the last wins.</summary>
    public IReadOnlyList<WriteResult> AddRange(IEnumerable<Document> documents, SkipSimilar? skipSimilar = null)
    {
        var write = Admission.OfBatch(Inner.Sketcher, [.. documents], skipSimilar, CancellationToken.None);
        return Write(transaction => transaction.Put(Inner, write));
    }

    /// <summary>Removes a document, and returns whether there was one.</summary>
    public bool Remove(string id) => Write(transaction => transaction.Remove(Inner, id));

    /// <summary>Removes all the documents that a request names, or none, and returns how many there were.</summary>
    public long RemoveRange(DeleteRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        return Write(transaction => transaction.RemoveRange(Inner, request, CancellationToken.None));
    }

    /// <summary>Applies a JSON merge patch (RFC 7396) to a document's metadata. Null if the id is unknown.</summary>
    public StoredDocument? Patch(string id, Metadata patch)
    {
        ArgumentNullException.ThrowIfNull(patch);
        return Write(transaction => transaction.Patch(Inner, id, patch));
    }

    /// <summary>The size, sketch, metadata and any kept content of a document; null if the id is unknown.</summary>
    public StoredDocument? Find(string id) => Inner.Find(id);

    /// <summary>Finds the documents that are like a query, or without one, the similar pairs.</summary>
    public SearchAnswer Search(SearchRequest request, CancellationToken cancellationToken = default) =>
        Inner.Search(request, cancellationToken);

    /// <summary>Labels a query by the votes of the nearest documents that have a label.</summary>
    public Classification Classify(ClassifyRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return Classification.Of(request, Inner.Search(request.ToSearch(), cancellationToken));
    }

    /// <summary>
    /// Finds all groups of duplicates, on all cores, in the order in which their keepers were first stored.
    /// </summary>
    public IReadOnlyList<DuplicateGroup> FindDuplicates(
        DuplicatesRequest request,
        CancellationToken cancellationToken = default
    ) => FindGroups(against: null, request, cancellationToken);

    /// <summary>
    /// Finds the documents that match one of another collection, which has the same seed and text settings. Each
    /// group's keeper is a document of the other collection.
    /// </summary>
    public IReadOnlyList<DuplicateGroup> FindDuplicatesAgainst(
        SketchCollection against,
        DuplicatesRequest request,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(against);
        return FindGroups(against, request, cancellationToken);
    }

    /// <summary>Finds every pair that meets a threshold, on all cores: by score, then query id, then id.</summary>
    /// <param name="request">What to find.</param>
    /// <param name="against">
    /// A collection with the same seed and text settings to compare with, instead of this.
    /// </param>
    /// <param name="cancellationToken">Ends the work.</param>
    public IReadOnlyList<SimilarPair> FindPairs(
        PairsRequest request,
        SketchCollection? against = null,
        CancellationToken cancellationToken = default
    ) =>
        RunJob(against, request.Against, input =>
            List(PairSearch.ForPairs(request, input.Definition), input, cancellationToken)
        );

    /// <summary>Finds the nearest neighbours of every document, on all cores: by query id, then best first.</summary>
    /// <inheritdoc cref="FindPairs" path="/param"/>
    public IReadOnlyList<SimilarPair> FindNeighbours(
        KnnRequest request,
        SketchCollection? against = null,
        CancellationToken cancellationToken = default
    ) =>
        RunJob(against, request.Against, input =>
            List(PairSearch.ForNeighbours(request, input.Definition), input, cancellationToken)
        );

    /// <summary>
    /// Divides the documents into k clusters by their sketches, or fewer if there are fewer distinct ones. The largest
    /// is first.
    /// </summary>
    public IReadOnlyList<DocumentCluster> FindClusters(
        ClustersRequest request,
        CancellationToken cancellationToken = default
    )
    {
        using var view = Inner.Open();
        return Clusterer.Find(view, request, new Progress(), cancellationToken);
    }

    /// <summary>Scores two sets by the paper's estimators, by the calibrated estimate and exactly.</summary>
    public Comparison Compare(Query a, Query b) => Inner.Compare(a, b, explain: false, CancellationToken.None);

    /// <summary>
    /// As <see cref="Compare"/>, and names the shared features. That needs the content of one set, given or kept.
    /// </summary>
    public Comparison Explain(Query a, Query b) => Inner.Compare(a, b, explain: true, CancellationToken.None);

    /// <summary>The settings, with the number of documents and the index's memory.</summary>
    public CollectionInfo Describe() => Inner.Describe();

    private static List<SimilarPair> List(PairSearch search, JobInput input, CancellationToken cancellation)
    {
        var job = new JobContext(new Progress(), cancellation);
        using var pairs = (search with { MaxPairs = Array.MaxLength }).Run(input, job);
        return [.. pairs.Read()];
    }

    private List<DuplicateGroup> FindGroups(
        SketchCollection? against,
        DuplicatesRequest request,
        CancellationToken cancellation
    )
    {
        var job = new JobContext(new Progress(), cancellation);
        return RunJob(against, request.Against, input => DuplicateFinder.Find(input, request, job));
    }

    private T Write<T>(Func<Transaction, T> work)
    {
        var result = _database.Write(work);
        _database.Tidy();
        return result;
    }

    private T RunJob<T>(SketchCollection? against, string? againstName, Func<JobInput, T> work)
    {
        if (againstName is not null)
        {
            throw BinSketchException.Invalid(
                "'Against' names a collection of a service. In the library, pass the other collection as an argument."
            );
        }

        using var own = Inner.Open();
        using var other = against?.Inner.Open();
        return ScratchFile.Guard(() => work(new JobInput(own, other)));
    }
}

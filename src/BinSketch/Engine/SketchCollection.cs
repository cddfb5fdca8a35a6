using System.Diagnostics.CodeAnalysis;
using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch;

/// <summary>
/// A collection in the memory of this process, with the same sketches and answers as the service. It is safe for any
/// number of threads: searches run during writes, and see each write whole or not at all. Bad input throws
/// <see cref="BinSketchException"/>.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A store in memory has nothing to close, and the merger's thread ends by itself once it is idle."
)]
public sealed class SketchCollection
{
    private readonly Database _database = new(new MemoryStore());

    /// <summary>Creates an empty collection.</summary>
    /// <param name="settings">Null gives the defaults, which need no tuning.</param>
    public SketchCollection(CollectionSettings? settings = null) =>
        Inner = _database.Write(transaction =>
            transaction.Create(Definitions.Resolve(CollectionDefinition.DefaultName, settings ?? new()))
        );

    internal Collection Inner { get; }

    /// <inheritdoc cref="Database.Settle"/>
    internal void Settle() => _database.Settle();

    /// <summary>Stores a document. An existing id is replaced.</summary>
    public WriteResult Add(Document document, SkipSimilar? skipSimilar = null) => AddRange([document], skipSimilar)[0];

    /// <summary>Stores all documents or none. Of two with the same id, the last wins.</summary>
    public IReadOnlyList<WriteResult> AddRange(IEnumerable<Document> documents, SkipSimilar? skipSimilar = null)
    {
        var skipCriteria = SkipSimilarWrites.Check(skipSimilar, Inner.Definition);
        var prepared = Inner.Sketcher.Prepare([.. documents]);
        return _database.Write(transaction => transaction.Put(Inner, prepared, skipCriteria, CancellationToken.None));
    }

    /// <summary>Removes a document, and returns whether there was one.</summary>
    public bool Remove(string id) => _database.Write(transaction => transaction.Remove(Inner, id));

    /// <summary>The size, sketch and metadata of a document; null if the id is unknown.</summary>
    public StoredDocument? Find(string id) => Inner.Find(id);

    /// <summary>Finds the documents that are like a query, or without one, the similar pairs.</summary>
    public SearchAnswer Search(SearchRequest request, CancellationToken cancellationToken = default) =>
        Inner.Search(request, cancellationToken);

    /// <summary>
    /// Finds all groups of duplicates, on all cores, in the order in which their keepers were first stored.
    /// </summary>
    public IReadOnlyList<DuplicateGroup> FindDuplicates(
        DuplicatesRequest request,
        CancellationToken cancellationToken = default
    )
    {
        using var view = Inner.Open();
        return DuplicateFinder.Find(view, request, new(), cancellationToken);
    }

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
        return Clusterer.Find(view, request, new(), cancellationToken);
    }

    /// <summary>Scores two sets by the paper's estimators, by the calibrated estimate and exactly.</summary>
    public Comparison Compare(Query a, Query b) => Inner.Compare(a, b);

    /// <summary>The settings, with the number of documents and the index's memory.</summary>
    public CollectionInfo Describe() => Inner.Describe();
}

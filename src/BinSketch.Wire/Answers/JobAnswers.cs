namespace BinSketch.Wire.Answers;

/// <summary>The result of POST /duplicates.</summary>
/// <param name="Groups">In the order in which their keepers were first stored.</param>
internal sealed record DuplicatesAnswer(IReadOnlyList<DuplicateGroup> Groups);

/// <summary>The result of POST /pairs.</summary>
/// <param name="Total">The number of pairs.</param>
/// <param name="Histogram">Their scores in up to 100 bins, rising.</param>
/// <param name="Pairs">By score, then query id, then id.</param>
internal sealed record PairsAnswer(long Total, IReadOnlyList<HistogramBin> Histogram, IEnumerable<SimilarPair> Pairs);

/// <summary>The result of POST /knn.</summary>
/// <param name="Neighbours">By query id, then best first.</param>
internal sealed record KnnAnswer(IEnumerable<SimilarPair> Neighbours);

/// <summary>The result of POST /clusters.</summary>
/// <param name="Clusters">The largest first.</param>
internal sealed record ClustersAnswer(IReadOnlyList<DocumentCluster> Clusters);

/// <summary>The result of POST /passages.</summary>
/// <param name="Share">The share of the checked text's words that lie in some passage, listed or not.</param>
/// <param name="Words">The number of its words that are not ignored.</param>
/// <param name="Total">The number of documents that share a passage with it.</param>
/// <param name="Partial">Whether some passage is in so many documents that only the earliest stored count.</param>
/// <param name="Documents">The k documents with the largest shares, the largest first.</param>
internal sealed record PassagesAnswer(
    double Share,
    int Words,
    int Total,
    bool Partial,
    IEnumerable<PassageSource> Documents
);

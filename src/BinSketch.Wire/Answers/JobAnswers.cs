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

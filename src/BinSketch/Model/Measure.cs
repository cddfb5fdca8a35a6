namespace BinSketch;

/// <summary>How two sets are compared.</summary>
public enum Measure
{
    /// <summary>Shared features over all features, from 0 to 1.</summary>
    Jaccard,

    /// <summary>Shared features over the geometric mean of the sizes, from 0 to 1.</summary>
    Cosine,

    /// <summary>The number of shared features.</summary>
    InnerProduct,

    /// <summary>The number of features in just one of the sets. A distance: lower is closer.</summary>
    Hamming,

    /// <summary>The share of the query's features that the document has, from 0 to 1.</summary>
    Containment,

    /// <summary>Twice the shared features over the sum of the sizes, from 0 to 1.</summary>
    Dice,

    /// <summary>Shared features over the size of the smaller set, from 0 to 1.</summary>
    Overlap,

    /// <summary>
    /// Shared features over those plus alpha times what only the query has and beta times what only the document has,
    /// from 0 to 1.
    /// </summary>
    Tversky,

    /// <summary>Another name for <see cref="Jaccard"/>.</summary>
    Tanimoto,

    /// <summary>
    /// The share of the query's weight that the document has, where a rare feature weighs more than a common one, and
    /// less for a document that is larger than the query. From 0 to 1. It is for searches that have a query.
    /// </summary>
    Idf,
}

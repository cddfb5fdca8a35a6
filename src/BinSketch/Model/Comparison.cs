namespace BinSketch;

/// <summary>Two sets under the paper's four measures.</summary>
/// <param name="Jaccard">Shared features over all features.</param>
/// <param name="Cosine">Shared features over the geometric mean of the sizes.</param>
/// <param name="InnerProduct">The number of shared features.</param>
/// <param name="Hamming">The number of features in just one of the sets.</param>
public sealed record Scores(double Jaccard, double Cosine, double InnerProduct, double Hamming);

/// <summary>What the sketches say of two sets, beside the truth.</summary>
public sealed record Comparison
{
    /// <summary>The paper's estimators, corrected, from the two sketches alone at the second set's width.</summary>
    public required Scores Paper { get; init; }

    /// <summary>The calibrated estimate, which searches use.</summary>
    public required Scores Estimate { get; init; }

    /// <summary>The true scores; null when a stored document has no kept features.</summary>
    public Scores? Exact { get; init; }

    /// <summary>Whether the sketches together are over 90% full, so that both estimates are noise.</summary>
    public required bool Saturated { get; init; }

    /// <summary>If asked for, up to 20 features that the two share, the rarest first.</summary>
    public IReadOnlyList<SharedFeature>? Shared { get; init; }
}

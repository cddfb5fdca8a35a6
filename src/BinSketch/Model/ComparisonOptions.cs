namespace BinSketch.Model;

/// <summary>
/// How two sets are compared, as the user gave it. Every request that compares sets holds one, and its public
/// properties forward to it. Nothing here is checked until the engine makes its criteria from it.
/// </summary>
internal readonly record struct ComparisonOptions
{
    public Measure Measure { get; init; }

    /// <summary>For <see cref="Measure.Tversky"/>, the weight of the features that only the query has.</summary>
    public double? Alpha { get; init; }

    /// <summary>For <see cref="Measure.Tversky"/>, the weight of the features that only the document has.</summary>
    public double? Beta { get; init; }

    /// <summary>The lowest score; for Hamming, the greatest distance. Inclusive.</summary>
    public double? Threshold { get; init; }

    /// <summary>Whether the scores are true ones or estimates.</summary>
    public SearchMode Mode { get; init; }
}

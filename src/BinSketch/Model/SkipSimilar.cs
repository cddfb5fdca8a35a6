using BinSketch.Model;

namespace BinSketch;

/// <summary>
/// Leaves out a document that is a near-copy of one stored under another id. The check and the write are one step.
/// </summary>
/// <param name="Threshold">The lowest score that makes a near-copy; for Hamming, the greatest distance.</param>
/// <param name="Measure">How sets are compared, with the new document as the query.</param>
public sealed record SkipSimilar(double Threshold, Measure Measure = Measure.Jaccard)
{
    /// <summary>The lowest score that makes a near-copy; for Hamming, the greatest distance.</summary>
    public double Threshold
    {
        get => Comparison.Threshold ?? 0;
        init => Comparison = Comparison with { Threshold = value };
    }

    /// <summary>How sets are compared, with the new document as the query.</summary>
    public Measure Measure
    {
        get => Comparison.Measure;
        init => Comparison = Comparison with { Measure = value };
    }

    /// <summary>For <see cref="Measure.Tversky"/>, the weight of the features that only the query has.</summary>
    public double? Alpha
    {
        get => Comparison.Alpha;
        init => Comparison = Comparison with { Alpha = value };
    }

    /// <summary>For <see cref="Measure.Tversky"/>, the weight of the features that only the document has.</summary>
    public double? Beta
    {
        get => Comparison.Beta;
        init => Comparison = Comparison with { Beta = value };
    }

    internal ComparisonOptions Comparison { get; init; } = new() { Threshold = Threshold, Measure = Measure };
}

using BinSketch.Model;

namespace BinSketch;

/// <summary>A search for every similar pair.</summary>
public sealed record PairsRequest
{
    /// <summary>How sets are compared.</summary>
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

    /// <summary>The lowest score; for Hamming, the greatest distance. Inclusive.</summary>
    public required double Threshold
    {
        get => Comparison.Threshold ?? 0;
        init => Comparison = Comparison with { Threshold = value };
    }

    /// <summary>Where features are kept, only <see cref="SearchMode.Estimate"/> can miss a pair.</summary>
    public SearchMode Mode
    {
        get => Comparison.Mode;
        init => Comparison = Comparison with { Mode = value };
    }

    /// <summary>Must hold for both documents, as in <see cref="SearchRequest.Filter"/>.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Filter { get; init; } = [];

    /// <inheritdoc cref="SearchRequest.Conditions"/>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    /// <inheritdoc cref="DuplicatesRequest.Against"/>
    public string? Against { get; init; }

    /// <inheritdoc cref="DuplicatesRequest.Within"/>
    public IReadOnlyList<string> Within { get; init; } = [];

    internal ComparisonOptions Comparison { get; init; }
}

/// <summary>Two documents that meet a threshold.</summary>
/// <param name="QueryId">
/// The lower id; under containment, the contained document; among neighbours or against another collection, the
/// document that was looked up.
/// </param>
/// <param name="Id">The other document.</param>
/// <param name="Score">Their score; for Hamming, their distance.</param>
public sealed record SimilarPair(string QueryId, string Id, double Score);

/// <summary>How many pairs have a score in a range.</summary>
/// <param name="From">The lowest score, inclusive.</param>
/// <param name="To">The next bin's lowest score. The last bin of a measure that ends at 1 includes 1.</param>
/// <param name="Count">The number of pairs.</param>
public sealed record HistogramBin(double From, double To, long Count);

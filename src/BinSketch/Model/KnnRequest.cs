using BinSketch.Model;

namespace BinSketch;

/// <summary>A search for the nearest neighbours of every document.</summary>
public sealed record KnnRequest
{
    internal const int DefaultK = 10;

    /// <summary>The most neighbours of each document, up to 100,000. The default is 10.</summary>
    public int? K { get; init; }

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
    public double? Threshold
    {
        get => Comparison.Threshold;
        init => Comparison = Comparison with { Threshold = value };
    }

    /// <summary>Whether the scores are true ones or estimates.</summary>
    public SearchMode Mode
    {
        get => Comparison.Mode;
        init => Comparison = Comparison with { Mode = value };
    }

    /// <summary>The documents of the own collection to look at, as in <see cref="SearchRequest.Filter"/>.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Filter { get; init; } = [];

    /// <inheritdoc cref="SearchRequest.Conditions"/>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    /// <inheritdoc cref="DuplicatesRequest.Against"/>
    public string? Against { get; init; }

    /// <inheritdoc cref="DuplicatesRequest.Within"/>
    public IReadOnlyList<string> Within { get; init; } = [];

    internal ComparisonOptions Comparison { get; init; }
}

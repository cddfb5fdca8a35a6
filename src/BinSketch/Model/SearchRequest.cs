using BinSketch.Model;

namespace BinSketch;

/// <summary>Whether a search gives true scores or estimates.</summary>
public enum SearchMode
{
    /// <summary>
    /// The brute-force answer wherever the collection keeps features, and estimates where it does not.
    /// </summary>
    Auto,

    /// <summary>The brute-force answer, or an error if the collection keeps no features.</summary>
    Exact,

    /// <summary>Scores estimated from the sketches alone, each with an interval.</summary>
    Estimate,
}

/// <summary>A threshold or top-k search.</summary>
public sealed record SearchRequest
{
    internal const int MaxK = 100_000;

    /// <summary>What to search with. Null lists the similar pairs of stored documents, and needs a threshold.</summary>
    public Query? Query { get; init; }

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

    /// <summary>At most this many results, up to 100,000. The default is 10, or 1,000 with a threshold.</summary>
    public int? K { get; init; }

    /// <summary>Skips this many of the best results. Together with <see cref="K"/> it is at most 100,000.</summary>
    public int? Offset { get; init; }

    /// <summary>Leaves out the results that score above this; for Hamming, those that are nearer.</summary>
    public double? MaxScore { get; init; }

    /// <summary>
    /// Whether each result gets the features that it shares with the query. That needs the query's content, which is
    /// either given or kept by the collection.
    /// </summary>
    public bool Explain { get; init; }

    /// <summary>Whether each result gets its content, which the collection must keep.</summary>
    public bool IncludeContent { get; init; }

    /// <summary>Whether the scores are true ones or estimates.</summary>
    public SearchMode Mode
    {
        get => Comparison.Mode;
        init => Comparison = Comparison with { Mode = value };
    }

    /// <summary>
    /// Pairs of key and value. Each must equal a top-level metadata value, or a member of it if that is an array.
    /// Scalars compare by their text, and a key may repeat.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Filter { get; init; } = [];

    /// <summary>Ranges and other conditions on metadata. All must hold, beside the <see cref="Filter"/>.</summary>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    /// <summary>For a classification, the metadata key under which a result must have a value.</summary>
    internal string? Label { get; init; }

    internal ComparisonOptions Comparison { get; init; }
}

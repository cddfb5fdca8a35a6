using BinSketch.Model;

namespace BinSketch;

/// <summary>A search whose results vote on a label for the query.</summary>
public sealed record ClassifyRequest
{
    /// <summary>What to label. A stored document does not vote on itself.</summary>
    public required Query Query { get; init; }

    /// <summary>The top-level metadata key of the labels. Only documents with a value there are neighbours.</summary>
    public required string Label { get; init; }

    /// <inheritdoc cref="SearchRequest.Measure"/>
    public Measure Measure
    {
        get => Comparison.Measure;
        init => Comparison = Comparison with { Measure = value };
    }

    /// <inheritdoc cref="SearchRequest.Alpha"/>
    public double? Alpha
    {
        get => Comparison.Alpha;
        init => Comparison = Comparison with { Alpha = value };
    }

    /// <inheritdoc cref="SearchRequest.Beta"/>
    public double? Beta
    {
        get => Comparison.Beta;
        init => Comparison = Comparison with { Beta = value };
    }

    /// <inheritdoc cref="SearchRequest.Threshold"/>
    public double? Threshold
    {
        get => Comparison.Threshold;
        init => Comparison = Comparison with { Threshold = value };
    }

    /// <inheritdoc cref="SearchRequest.K"/>
    public int? K { get; init; }

    /// <inheritdoc cref="SearchRequest.Mode"/>
    public SearchMode Mode
    {
        get => Comparison.Mode;
        init => Comparison = Comparison with { Mode = value };
    }

    /// <inheritdoc cref="SearchRequest.Filter"/>
    public IReadOnlyList<KeyValuePair<string, string>> Filter { get; init; } = [];

    /// <inheritdoc cref="SearchRequest.Conditions"/>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    internal ComparisonOptions Comparison { get; init; }

    /// <summary>The search for the documents that vote.</summary>
    internal SearchRequest ToSearch() =>
        new()
        {
            Query = Query ?? throw BinSketchException.Invalid("The query is missing. Give what to label."),
            Label = Label
                ?? throw BinSketchException.Invalid(
                    $"{Mention.Option("label")} is missing. Give the labels' metadata key."
                ),
            Comparison = Comparison,
            K = K,
            Filter = Filter,
            Conditions = Conditions,
        };
}

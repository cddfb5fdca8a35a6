using System.Globalization;
using BinSketch.Model;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>A checked search, in the terms of the scan.</summary>
/// <param name="Metric">How sets are compared.</param>
/// <param name="Mode">Exact or estimate, never <c>Auto</c>.</param>
/// <param name="Threshold">The lowest rank, if one was given.</param>
/// <param name="K">The most results.</param>
/// <param name="Filter">The documents that may be results.</param>
internal sealed record Criteria(Metric Metric, SearchMode Mode, double? Threshold, int K, RowFilter Filter)
{
    /// <summary>If set, the search is a <see cref="LabelledSearch"/> for this metadata key.</summary>
    public string? Label { get; init; }

    public Measure Measure => Metric.Measure;

    /// <summary>Without a threshold, a similarity of 0 is no result, but any distance is.</summary>
    public double Floor => Threshold ?? (Measure == Measure.Hamming ? double.MinValue : double.Epsilon);

    /// <summary>One hit more than is returned tells whether a threshold search was cut off.</summary>
    public int Capacity => Threshold is null || K == int.MaxValue ? K : K + 1;

    public static Criteria Of(SearchRequest request, CollectionDefinition collection) =>
        Of(request.Comparison, collection, request.K) with
        {
            Filter = RowFilter.Of(request.Filter, request.Conditions, collection.Seed),
            Label = request.Label,
        };

    /// <summary>The criteria for the best k of all documents. Throws if they do not suit the collection.</summary>
    public static Criteria Of(
        ComparisonOptions comparison,
        CollectionDefinition collection,
        int? k,
        string thresholdName = "threshold"
    )
    {
        if (!Enum.IsDefined(comparison.Measure) || !Enum.IsDefined(comparison.Mode))
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option("measure")} or {Mention.Option("mode")} is out of range. Use their named values."
            );
        }

        if (k is < 1 or > SearchRequest.MaxK)
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option("k")} is {k}. It must be from 1 to {SearchRequest.MaxK:N0}."
            );
        }

        if (comparison.Mode == SearchMode.Exact && !collection.KeepFeatures)
        {
            throw BinSketchException.Invalid(
                $"The collection '{collection.Name}' keeps sketches alone, so an exact search has nothing to check "
                    + $"against. Use {Mention.Set("mode", "auto")} or {Mention.Set("mode", "estimate")}."
            );
        }

        return new(
            Metric.Of(comparison),
            collection.KeepFeatures && comparison.Mode != SearchMode.Estimate ? SearchMode.Exact : SearchMode.Estimate,
            comparison.Threshold is { } threshold ? RankOf(threshold, thresholdName, comparison.Measure) : null,
            k ?? (comparison.Threshold is null ? 10 : 1000),
            RowFilter.None
        );
    }

    /// <summary>The criteria for every match under a threshold, however many.</summary>
    public static Criteria ForAll(ComparisonOptions comparison, CollectionDefinition collection) =>
        Of(comparison, collection, k: null) with
        {
            K = int.MaxValue,
        };

    private static double RankOf(double threshold, string name, Measure measure)
    {
        var isCount = measure is Measure.InnerProduct or Measure.Hamming;
        if (threshold >= 0 && threshold <= (isCount ? double.MaxValue : 1))
        {
            return Scorer.Flip(measure, threshold);
        }

        var given = threshold.ToString(CultureInfo.InvariantCulture);
        var range = isCount ? "a number of features, 0 or more" : "from 0 to 1, such as 0.8";
        throw BinSketchException.Invalid(
            $"{Mention.Option(name)} is {given}. For {Wording.NameOf(measure)} it must be {range}."
        );
    }
}

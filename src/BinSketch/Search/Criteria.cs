using System.Globalization;
using BinSketch.Model;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>A checked search, in the terms of the scan.</summary>
/// <param name="Metric">How sets are compared.</param>
/// <param name="Mode">Exact or estimate, never <c>Auto</c>.</param>
/// <param name="Threshold">The lowest rank, if one was given.</param>
/// <param name="K">The most results, with those that the offset skips.</param>
/// <param name="Filter">The documents that may be results.</param>
internal sealed record Criteria(Metric Metric, SearchMode Mode, double? Threshold, int K, RowFilter Filter)
{
    /// <summary>If set, the search is a <see cref="LabelledSearch"/> for this metadata key.</summary>
    public string? Label { get; init; }

    /// <summary>The highest rank, if one was given.</summary>
    public double? Ceiling { get; init; }

    /// <summary>How many of the best results are skipped.</summary>
    public int Offset { get; init; }

    public Measure Measure => Metric.Measure;

    /// <summary>Without a threshold, a similarity of 0 is no result, but any distance is.</summary>
    public double Floor => Threshold ?? (Measure == Measure.Hamming ? double.MinValue : double.Epsilon);

    /// <summary>One hit more than is returned tells whether a threshold search was cut off.</summary>
    public int Capacity => Threshold is null || K == int.MaxValue ? K : K + 1;

    public static Criteria Of(SearchRequest request, CollectionDefinition collection)
    {
        var criteria = Of(request.Comparison, collection, request.K);
        var offset = request.Offset ?? 0;
        if (offset < 0 || offset > SearchRequest.MaxK - criteria.K)
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option("offset")} is {offset:N0}. It must be 0 or more, and together with "
                    + $"{Mention.Option("k")}, which is {criteria.K:N0}, at most {SearchRequest.MaxK:N0}. To reach "
                    + $"further, skip the best results with {Mention.Option("maxScore")}, or narrow the search with "
                    + $"{Mention.Option("filter")}."
            );
        }

        return criteria with
        {
            K = offset + criteria.K,
            Offset = offset,
            Ceiling = CeilingOf(request, criteria),
            Filter = RowFilter.Of(request.Filter, request.Conditions, collection.Seed),
            Label = request.Label,
        };
    }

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

        if (comparison.Measure == Measure.Idf)
        {
            RequireFeaturesForIdf(comparison.Mode, collection);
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
    public static Criteria ForAll(ComparisonOptions comparison, CollectionDefinition collection)
    {
        RefuseIdf(comparison.Measure);
        return Of(comparison, collection, k: null) with { K = int.MaxValue };
    }

    /// <summary>Throws for the measure idf, where work compares documents with each other and has no query.</summary>
    public static void RefuseIdf(Measure measure)
    {
        if (measure == Measure.Idf)
        {
            throw BinSketchException.Invalid(
                $"The measure 'idf' ranks documents for a query, and cannot say which are copies of each other. "
                    + $"For pairs and duplicates use {Mention.Set("measure", "jaccard")} or "
                    + $"{Mention.Set("measure", "cosine")}. For related documents, search with a query or find the "
                    + $"nearest neighbours."
            );
        }
    }

    /// <summary>Collects the best items that meet the criteria.</summary>
    public TopK<T> NewTopK<T>()
        where T : struct, IRanked<T> => new(Capacity, Floor, Ceiling ?? double.PositiveInfinity);

    /// <summary>The results that the answer holds, of all that were found, best first.</summary>
    public IEnumerable<T> Page<T>(IEnumerable<T> found) => found.Take(Offset..K);

    private static void RequireFeaturesForIdf(SearchMode mode, CollectionDefinition collection)
    {
        if (!collection.KeepFeatures)
        {
            throw BinSketchException.Invalid(
                $"The measure 'idf' weighs features, and the collection '{collection.Name}' keeps sketches alone. "
                    + $"Use {Mention.Set("measure", "cosine")}, or a collection that keeps its features."
            );
        }

        if (mode == SearchMode.Estimate)
        {
            throw BinSketchException.Invalid(
                $"The measure 'idf' weighs features, so sketches cannot estimate it. "
                    + $"Use {Mention.Set("mode", "auto")}, or {Mention.Set("measure", "cosine")}."
            );
        }
    }

    private static double? CeilingOf(SearchRequest request, Criteria criteria)
    {
        if (request.MaxScore is not { } maxScore)
        {
            return null;
        }

        var ceiling = RankOf(maxScore, "maxScore", request.Measure);
        if (ceiling < criteria.Threshold)
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option("maxScore")} leaves out every result that meets the {Mention.Option("threshold")}. "
                    + $"Change one of them."
            );
        }

        return ceiling;
    }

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

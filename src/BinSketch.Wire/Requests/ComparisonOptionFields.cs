using BinSketch.Model;
using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>
/// The fields of <see cref="ComparisonOptions"/>. A field that is added to <see cref="WithComparison"/> is read,
/// written and described for every request that compares sets.
/// </summary>
internal static class ComparisonOptionFields
{
    public static readonly Field<double> Threshold = new(
        "threshold",
        FieldTypes.Number,
        "The lowest score; for `hamming`, the greatest distance. Inclusive."
    )
    {
        Example = "0.8",
    };

    public static readonly Field<SearchMode> Mode = new(
        "mode",
        FieldTypes.Enum<SearchMode>(),
        "`auto` (if absent): the brute-force answer, or estimates if the collection keeps no features. "
            + "`exact`: the same, but such a collection is refused. `estimate`: sketches only."
    );

    private static readonly Field<Measure> Measure = new(
        "measure",
        FieldTypes.Enum<Measure>(),
        "How sets are compared; `jaccard` if absent. `tanimoto` is another name for it. "
            + "`tversky` needs `alpha` and `beta`. `idf` weighs rare features more, to find what is related to a query."
    )
    {
        Example = "jaccard",
    };

    private static readonly Field<double> Alpha = new(
        "alpha",
        FieldTypes.Number,
        "For `tversky` alone: the weight of the features that only the query has, from 0 to 1,000."
    );

    private static readonly Field<double> Beta = new(
        "beta",
        FieldTypes.Number,
        "For `tversky` alone: the weight of the features that only the match has, from 0 to 1,000."
    );

    /// <summary>
    /// Adds the fields that all requests share. Each request adds the threshold and the mode itself, because requests
    /// differ in whether they take, require or rename those two.
    /// </summary>
    public static FieldTable<T> WithComparison<T>(
        this FieldTable<T> table,
        Func<T, ComparisonOptions> get,
        Func<T, ComparisonOptions, T> set,
        Field<Measure>? measure = null
    ) =>
        table
            .With(
                measure ?? Measure,
                one => get(one).Measure,
                (one, value) => set(one, get(one) with { Measure = value })
            )
            .With(Alpha, one => get(one).Alpha, (one, value) => set(one, get(one) with { Alpha = value }))
            .With(Beta, one => get(one).Beta, (one, value) => set(one, get(one) with { Beta = value }));
}

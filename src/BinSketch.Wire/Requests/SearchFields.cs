using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>
/// A search, as the URL of GET /similar and the body of POST /similar. To add an option, declare its field here and add
/// it to <see cref="Table"/>. Jobs and skipSimilar reuse the fields that they share with a search.
/// </summary>
internal static class SearchFields
{
    public static readonly Field<Measure> Measure = new(
        "measure",
        FieldTypes.Enum<Measure>(),
        "How sets are compared; `jaccard` if absent. `tanimoto` is another name for it. "
            + "`tversky` needs `alpha` and `beta`."
    )
    {
        Example = "jaccard",
    };

    public static readonly Field<double> Alpha = new(
        "alpha",
        FieldTypes.Number,
        "For `tversky` alone: the weight of the features that only the query has, from 0 to 1,000."
    );

    public static readonly Field<double> Beta = new(
        "beta",
        FieldTypes.Number,
        "For `tversky` alone: the weight of the features that only the match has, from 0 to 1,000."
    );

    public static readonly Field<double> Threshold = new(
        "threshold",
        FieldTypes.Number,
        "The lowest score; for `hamming`, the greatest distance. Inclusive."
    )
    {
        Example = "0.8",
    };

    public static readonly Field<int> K = new(
        "k",
        FieldTypes.Integer,
        "At most this many results, up to 100,000; if absent, 10, or 1,000 with a threshold."
    );

    public static readonly Field<SearchMode> Mode = new(
        "mode",
        FieldTypes.Enum<SearchMode>(),
        "`auto` (if absent): the brute-force answer, or estimates if the collection keeps no features. "
            + "`exact`: the same, but such a collection is refused. `estimate`: sketches only."
    );

    public static readonly Field<MetadataFilter> Filter = new(
        "filter",
        new FilterType(),
        "Values that the metadata must have. An array means all of its members. An object holds operators: `gt`, "
            + "`gte`, `lt`, `lte`, `in`, `not` and `exists`."
    )
    {
        UrlDescription = "Conditions on metadata, each as `key:value` or as a JSON object. All must hold.",
    };

    public static readonly FieldTable<SearchRequest> Table = new FieldTable<SearchRequest>(new())
        .WithQuery(search => search.Query, (search, value) => search with { Query = value })
        .With(Measure, search => search.Measure, (search, value) => search with { Measure = value })
        .With(Alpha, search => search.Alpha, (search, value) => search with { Alpha = value })
        .With(Beta, search => search.Beta, (search, value) => search with { Beta = value })
        .With(Threshold, search => search.Threshold, (search, value) => search with { Threshold = value })
        .With(K, search => search.K, (search, value) => search with { K = value })
        .With(Mode, search => search.Mode, (search, value) => search with { Mode = value })
        .With(
            Filter,
            search => new(search.Filter, search.Conditions),
            (search, value) => search with { Filter = value.Equal, Conditions = value.Conditions }
        );

    public static readonly BodyTable<SearchRequest> Body = new(Table)
    {
        SchemaName = "SearchBody",
        Description =
            "A search. Give one of id, indices, tokens, text and categories; "
            + "or none and a threshold, to list the similar pairs.",
        Subject = "A search",
        Expected = """a JSON object, such as {"id": "a", "k": 5}""",
    };
}

using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;
using static BinSketch.Wire.Requests.ComparisonOptionFields;

namespace BinSketch.Wire.Requests;

/// <summary>
/// A search, as the URL of GET /similar and the body of POST /similar. An option of searches alone is declared here and
/// added to <see cref="Table"/>. An option of every comparison belongs in <see cref="ComparisonOptionFields"/>.
/// </summary>
internal static class SearchFields
{
    public static readonly Field<int> K = new(
        "k",
        FieldTypes.Integer,
        "At most this many results, up to 100,000; if absent, 10, or 1,000 with a threshold."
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

    private static readonly Field<bool> Explain = new(
        "explain",
        FieldTypes.Boolean,
        "Adds `shared` to each result: up to 20 features that it has in common with the query, the weightiest first. "
            + "A query by `id` needs a collection with `keepContent` for that."
    );

    private static readonly Field<int> Offset = new(
        "offset",
        FieldTypes.Integer,
        "Skips this many of the best results. With `k`, it is at most 100,000."
    );

    private static readonly Field<double> MaxScore = new(
        "maxScore",
        FieldTypes.Number,
        "Leaves out the results that score above this, such as copies; for `hamming`, those that are nearer."
    );

    public static readonly FieldTable<SearchRequest> Table = new FieldTable<SearchRequest>(new())
        .WithQuery(search => search.Query, (search, value) => search with { Query = value })
        .WithComparison(search => search.Comparison, (search, value) => search with { Comparison = value })
        .With(Threshold, search => search.Threshold, (search, value) => search with { Threshold = value })
        .With(K, search => search.K, (search, value) => search with { K = value })
        .With(Mode, search => search.Mode, (search, value) => search with { Mode = value })
        .With(
            Filter,
            search => new(search.Filter, search.Conditions),
            (search, value) => search with { Filter = value.Equal, Conditions = value.Conditions }
        )
        .With(Offset, search => search.Offset, (search, value) => search with { Offset = value })
        .With(MaxScore, search => search.MaxScore, (search, value) => search with { MaxScore = value })
        .With(Explain, search => search.Explain ? true : null, (search, value) => search with { Explain = value })
        .With(
            UrlFields.Content,
            search => search.IncludeContent ? true : null,
            (search, value) => search with { IncludeContent = value }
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

using BinSketch.Wire.Fields;
using static BinSketch.Wire.Requests.ComparisonOptionFields;

namespace BinSketch.Wire.Requests;

/// <summary>The body of POST /classify: a search with a query, and the key of the labels.</summary>
internal static class ClassifyFields
{
    private static readonly Field<string> Label = new(
        "label",
        FieldTypes.String,
        "The top-level metadata key of the labels. Only documents with a value there are neighbours."
    )
    {
        IfMissing = """Give the metadata key of the labels, as in {"label": "topic"}.""",
    };

    public static readonly BodyTable<ClassifyRequest> Body = new(
        new FieldTable<ClassifyRequest>(new() { Query = null!, Label = "" })
            .WithQuery(request => request.Query, (request, value) => request with { Query = value })
            .With(Label, request => request.Label, (request, value) => request with { Label = value })
            .WithComparison(request => request.Comparison, (request, value) => request with { Comparison = value })
            .With(Threshold, request => request.Threshold, (request, value) => request with { Threshold = value })
            .With(SearchFields.K, request => request.K, (request, value) => request with { K = value })
            .With(Mode, request => request.Mode, (request, value) => request with { Mode = value })
            .With(
                SearchFields.Filter,
                request => new(request.Filter, request.Conditions),
                (request, value) => request with { Filter = value.Equal, Conditions = value.Conditions }
            )
    )
    {
        SchemaName = "ClassifyBody",
        Description = "A search whose results vote on a label. Give one of id, indices, tokens, text and categories.",
        Expected = """a JSON object, such as {"text": "a red fox", "label": "topic"}""",
        MissingSetError = QueryFields.Body.MissingSetError,
    };
}

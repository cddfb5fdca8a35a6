using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>The set to search with or to compare: the id of a stored document, or content.</summary>
internal static class QueryFields
{
    private static readonly Field<string> Id = new("id", new IdType(), "The id of a stored document.")
    {
        UrlDescription = "Search with this stored document, which is left out of its own results.",

        GivesSet = true,
    };

    /// <summary>A query as an object of its own. It is never read as null.</summary>
    public static readonly BodyTable<Query?> Body = new(
        new FieldTable<Query?>(null).WithQuery(query => query, (_, query) => query)
    )
    {
        SchemaName = "QueryBody",
        Description = "A set. Give exactly one of id, indices, tokens, text, categories and bits.",
        Subject = "A query",
        Expected = """a JSON object, such as {"id": "a"}""",
        MissingSetError = "The query is empty. Give one of 'id', 'indices', 'tokens', 'text', 'categories' and 'bits'.",
    };

    /// <summary>Adds the alternative fields of a query.</summary>
    public static FieldTable<T> WithQuery<T>(this FieldTable<T> table, Func<T, Query?> get, Func<T, Query, T> set) =>
        table
            .With(Id, request => get(request)?.Id, (request, id) => set(request, Query.FromId(id)))
            .WithContent(request => get(request)?.Content, (request, content) => set(request, content));
}

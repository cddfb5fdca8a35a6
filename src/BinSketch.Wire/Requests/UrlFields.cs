using BinSketch.Model;
using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>The formats in which a job's result can be fetched.</summary>
internal enum ResultFormat
{
    Json,
    Csv,
}

/// <summary>The parts of URLs that belong to no request record: what a route acts on, paging and formats.</summary>
internal static class UrlFields
{
    public const int DefaultLimit = 100;
    public const int MaxLimit = 100_000;

    public static readonly Field<string> Collection = new(
        "collection",
        FieldTypes.String,
        $"The collection to use; `{CollectionDefinition.DefaultName}` if absent."
    );

    public static readonly Field<string> CollectionName = new("name", FieldTypes.String, "The collection's name.")
    {
        InPath = true,
        Example = "example",
    };

    public static readonly Field<string> DocumentId = new(
        "id",
        FieldTypes.String,
        "The document's id, percent-encoded."
    )
    {
        InPath = true,
        Example = "a",
    };

    public static readonly Field<string> JobId = new(
        "id",
        FieldTypes.String,
        "The id that the start of the job answered with."
    )
    {
        InPath = true,
    };

    public static readonly Field<string> After = new(
        "after",
        FieldTypes.String,
        "Start after this id: the `next` of the page before."
    );

    public static readonly Field<int> Limit = new(
        "limit",
        FieldTypes.Integer,
        $"The size of the page, from 1 to {MaxLimit:N0}; {DefaultLimit} if absent."
    );

    public static readonly Field<bool> Content = new(
        "content",
        FieldTypes.Boolean,
        "Adds each document's content, in the field that it came in. The collection needs `keepContent`."
    );

    public static readonly Field<ResultFormat> Format = new(
        "format",
        FieldTypes.Enum<ResultFormat>(),
        "Overrides the Accept header."
    );
}

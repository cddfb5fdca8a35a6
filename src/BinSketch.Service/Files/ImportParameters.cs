using BinSketch.Service.Documents;
using BinSketch.Service.Http;
using BinSketch.Wire.Json;
using Microsoft.OpenApi;

namespace BinSketch.Service.Files;

/// <summary>How to read a file, as a URL gives it.</summary>
internal static class ImportParameters
{
    public static readonly Parameter FileName = new(
        "fileName",
        "For a file sent as the body: its name, whose extension helps to detect the format."
    );

    private static readonly Parameter Format = new("format", "Detected if absent.")
    {
        Choices = EnumNames.Of<FileFormat>(),
    };
    private static readonly Parameter IdPrefix = new(
        "idPrefix",
        "Put before the record numbers of a file without ids. If absent, it comes from the file's content. "
            + "May be empty."
    );
    private static readonly Parameter IdColumn = new(
        "idColumn",
        "For CSV and JSON, the column of the ids; `id` if absent."
    );
    private static readonly Parameter TextColumn = new(
        "textColumn",
        "For CSV and JSON, the column of the text; `text` if absent. Other columns become metadata."
    );
    private static readonly Parameter Categories = new(
        "categories",
        "Read the columns as categories, even if one looks like free text.",
        JsonSchemaType.Boolean
    );
    private static readonly Parameter MetadataColumns = new(
        "metadataColumns",
        "Columns of a categorical table that are metadata, not features."
    )
    {
        Repeats = true,
    };
    private static readonly Parameter Header = new(
        "header",
        "Whether the first row names the columns. Detected if absent.",
        JsonSchemaType.Boolean
    );
    private static readonly Parameter Delimiter = new(
        "delimiter",
        "A character, or `tab`, `space`, `comma` or `semicolon`. Detected if absent."
    );
    private static readonly Parameter Encoding = new(
        "encoding",
        "Such as `utf-8` or `windows-1252`. Detected if absent."
    );
    private static readonly Parameter Transpose = new(
        "transpose",
        "For Matrix Market: the documents are the columns.",
        JsonSchemaType.Boolean
    );
    private static readonly Parameter Preview = new(
        "preview",
        "Keep the first 200 characters of each record's content as `preview` in its metadata.",
        JsonSchemaType.Boolean
    );
    private static readonly Parameter OnError = new(
        "onError",
        "`fail` (if absent): a bad record stores nothing. `skip`: it is left out and reported."
    )
    {
        Choices = EnumNames.Of<OnError>(),
    };

    public static Parameter[] All =>
        [
            Format,
            IdPrefix,
            IdColumn,
            TextColumn,
            Categories,
            MetadataColumns,
            Header,
            Delimiter,
            Encoding,
            Transpose,
            Preview,
            OnError,
            .. SkipParameters.All,
            FileName,
        ];

    public static ImportOptions Read(UrlParameters url) =>
        new()
        {
            Format = url.Name<FileFormat>(Format),
            IdPrefix = url.Text(IdPrefix),
            IdColumn = url.Text(IdColumn),
            TextColumn = url.Text(TextColumn),
            Categories = url.Boolean(Categories) ?? false,
            MetadataColumns = [.. url.All(MetadataColumns)],
            Header = url.Boolean(Header),
            Delimiter = url.Text(Delimiter),
            Encoding = url.Text(Encoding),
            Transpose = url.Boolean(Transpose) ?? false,
            Preview = url.Boolean(Preview) ?? false,
            OnError = url.Name<OnError>(OnError) ?? default,
            SkipSimilar = SkipParameters.Read(url),
        };
}

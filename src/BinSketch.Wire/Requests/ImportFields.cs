using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>The URL parameters of POST /imports.</summary>
internal static class ImportFields
{
    public static readonly Field<string> FileName = new(
        "fileName",
        FieldTypes.String,
        "For a file sent as the body: its name, whose extension helps to detect the format."
    );

    // An option at its default is not sent, so its getter gives null.
    private static readonly FieldTable<ImportOptions> Table = new FieldTable<ImportOptions>(new())
        .With(
            new Field<FileFormat>("format", FieldTypes.Enum<FileFormat>(), "Detected if absent."),
            options => options.Format,
            (options, value) => options with { Format = value }
        )
        .With(
            Text(
                "idPrefix",
                "Put before the record numbers of a file without ids. "
                    + "If absent, it comes from the file's content. May be empty."
            ),
            options => options.IdPrefix,
            (options, value) => options with { IdPrefix = value }
        )
        .With(
            Text("idColumn", "For CSV and JSON, the column of the ids; `id` if absent."),
            options => options.IdColumn,
            (options, value) => options with { IdColumn = value }
        )
        .With(
            Text(
                "textColumn",
                "For CSV and JSON, the column of the text; `text` if absent. Other columns become metadata."
            ),
            options => options.TextColumn,
            (options, value) => options with { TextColumn = value }
        )
        .With(
            Flag("categories", "Read the columns as categories, even if one looks like free text."),
            options => options.Categories ? true : null,
            (options, value) => options with { Categories = value }
        )
        .With(
            new Field<IReadOnlyList<string>>(
                "metadataColumns",
                FieldTypes.Strings,
                "Columns of a categorical table that are metadata, not features."
            ),
            options => options.MetadataColumns,
            (options, value) => options with { MetadataColumns = value }
        )
        .With(
            Flag("header", "Whether the first row names the columns. Detected if absent."),
            options => options.Header,
            (options, value) => options with { Header = value }
        )
        .With(
            Text("delimiter", "A character, or `tab`, `space`, `comma` or `semicolon`. Detected if absent."),
            options => options.Delimiter,
            (options, value) => options with { Delimiter = value }
        )
        .With(
            Text("encoding", "Such as `utf-8` or `windows-1252`. Detected if absent."),
            options => options.Encoding,
            (options, value) => options with { Encoding = value }
        )
        .With(
            Flag("transpose", "For Matrix Market: the documents are the columns."),
            options => options.Transpose ? true : null,
            (options, value) => options with { Transpose = value }
        )
        .With(
            Flag("preview", "Keep the first 200 characters of each record's content as `preview` in its metadata."),
            options => options.Preview ? true : null,
            (options, value) => options with { Preview = value }
        )
        .With(
            new Field<OnError>(
                "onError",
                FieldTypes.Enum<OnError>(),
                "`fail` (if absent): a bad record stores nothing. `skip`: it is left out and reported."
            ),
            options => options.OnError == OnError.Fail ? null : options.OnError,
            (options, value) => options with { OnError = value }
        );

    public static Field[] Fields => [.. Table.Fields, .. SkipSimilarFields.Fields, FileName];

    public static ImportOptions ReadUrl(UrlValues url) =>
        Table.ReadUrl(url) with
        {
            SkipSimilar = SkipSimilarFields.ReadUrl(url),
        };

    public static IEnumerable<(string Name, string Text)> WriteUrl(ImportOptions options) =>
        Table.WriteUrl(options).Concat(SkipSimilarFields.WriteUrl(options.SkipSimilar));

    private static Field<string> Text(string name, string description) => new(name, FieldTypes.String, description);

    private static Field<bool> Flag(string name, string description) => new(name, FieldTypes.Boolean, description);
}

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
            Text(
                "idColumn",
                "The column of the ids; `id` if absent. For baskets, `1` says that each starts with its id."
            ),
            options => options.IdColumn,
            (options, value) => options with { IdColumn = value }
        )
        .With(
            Flag("ids", "For baskets, whether each starts with its id. Detected if absent."),
            options => options.Ids,
            (options, value) => options with { Ids = value }
        )
        .With(
            new Field<IReadOnlyList<string>>(
                "textColumn",
                FieldTypes.RepeatableString,
                "The column of the text; `text` if absent. Repeat it to join several. A dotted path reaches into "
                    + "JSON. Other columns become metadata."
            ),
            options => options.TextColumns,
            (options, value) => options with { TextColumns = value }
        )
        .With(
            Text("itemsColumn", "The column that holds a list of items, or with `format=long` one item."),
            options => options.ItemsColumn,
            (options, value) => options with { ItemsColumn = value }
        )
        .With(
            new Field<IReadOnlyList<string>>(
                "ignoreColumn",
                FieldTypes.Strings,
                "Columns that are neither features nor metadata."
            ),
            options => options.IgnoreColumns,
            (options, value) => options with { IgnoreColumns = value }
        )
        .With(
            Text("sheet", "For a workbook, the sheet's name or number. If absent, the first that has data."),
            options => options.Sheet,
            (options, value) => options with { Sheet = value }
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

    /// <summary>Those that say how to read a file, without those on storing it.</summary>
    public static Field[] ReadingFields =>
        [.. Table.Fields.Where(one => one.Name is not ("preview" or "onError")), FileName];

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

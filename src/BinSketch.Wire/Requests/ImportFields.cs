using BinSketch.Wire.Fields;
using Getter = System.Func<BinSketch.ImportOptions, object?>;

namespace BinSketch.Wire.Requests;

/// <summary>
/// The one table of the options that say how to read a file. The URL parameters, the OpenAPI document, the client, the
/// tool's flags, the page's controls and the readers' checks all follow from it.
/// </summary>
internal static class ImportFields
{
    public static readonly ImportOptions Defaults = new();

    public static readonly Field<string> FileName = new(
        "fileName",
        FieldTypes.String,
        "For a file sent as the body: its name, whose extension helps to detect the format."
    );

    private static readonly Dictionary<string, string> FormatLabels = new()
    {
        ["csv"] = "CSV table",
        ["jsonl"] = "JSON Lines",
        ["json"] = "JSON",
        ["parquet"] = "Parquet",
        ["xlsx"] = "Workbook",
        ["arff"] = "ARFF",
        ["bits"] = "Table of 0 and 1",
        ["long"] = "A row for each item",
        ["fps"] = "chemfp fingerprints",
        ["lines"] = "Lines of text",
        ["baskets"] = "Baskets",
        ["libsvm"] = "LIBSVM",
        ["docword"] = "UCI docword",
        ["mtx"] = "Matrix Market",
        ["dump"] = "Dump",
        ["xls"] = "Older workbook (xls)",
        ["arrow"] = "Arrow",
        ["wet"] = "Common Crawl WET",
        ["ris"] = "RIS references",
        ["nbib"] = "PubMed references",
        ["wos"] = "Web of Science references",
        ["bibtex"] = "BibTeX references",
        ["vcard"] = "vCard contacts",
    };

    /// <summary>Generated clients rely on this order, so a new option goes at the end.</summary>
    public static readonly ReadingOption[] Options =
    [
        Choice<FileFormat>("format", read => read.Format, (read, value) => read with { Format = value }) with
        {
            Applies = Applies.ToRecords,
            Description = "Detected if absent.",
            Flag = new("name", "The format, if it is not to be detected."),
            Control = new("Format", "Detect", FormatLabels),
        },
        Text("idPrefix", read => read.IdPrefix, (read, value) => read with { IdPrefix = value }) with
        {
            Description =
                "Put before the record numbers of a file without ids. If absent, it comes from the file's content. "
                + "May be empty.",
            Flag = new(
                "text",
                "Put before record numbers where a file has no ids, or before an imported folder's paths."
            ),
            Control = new("Id prefix", "From the content"),
        },
        Text("idColumn", read => read.IdColumn, (read, value) => read with { IdColumn = value }) with
        {
            Applies = Applies.ToColumns,
            Description = "The column of the ids; `id` if absent. For baskets, `1` says that each starts with its id.",
            Flag = new(
                "column",
                "The column of the ids, if not 'id'. For baskets, 1 says that each starts with its id."
            ),
            Control = new("Id column", "id"),
        },
        Boolean("ids", read => read.Ids, (read, value) => read with { Ids = value }) with
        {
            Applies = Applies.ToLayout,
            Description = "For baskets, whether each starts with its id. Detected if absent.",
            Flag = new("true|false", "For baskets, whether each starts with its id."),
            Control = new("Baskets start with", "Detect", new() { ["true"] = "An id", ["false"] = "An item" }),
        },
        List("textColumn", read => read.TextColumns, (read, value) => read with { TextColumns = value }) with
        {
            ValueType = FieldTypes.RepeatableString,
            Applies = Applies.ToColumns,
            Description =
                "The column of the text; `text` if absent. Repeat it to join several. A dotted path reaches into "
                + "JSON. Other columns become metadata.",
            Flag = new(
                "column",
                "The column of the text, if not 'text', or a path such as messages.content. Repeatable."
            ),
            Control = new("Text column", "text, or name, name"),
        },
        Text("itemsColumn", read => read.ItemsColumn, (read, value) => read with { ItemsColumn = value }) with
        {
            Applies = Applies.ToColumns,
            Description = "The column that holds a list of items, or with `format=long` one item.",
            Flag = new("column", "The column that holds a list of items, or with --format long one item."),
            Control = new("Items column", "A list"),
        },
        List("ignoreColumn", read => read.IgnoreColumns, (read, value) => read with { IgnoreColumns = value }) with
        {
            Applies = Applies.ToColumns,
            Description = "Columns that are neither features nor metadata.",
            Flag = new("column", "A column that is neither compared nor kept as metadata. Repeatable."),
            Control = new("Ignore columns", "name, name"),
        },
        Text("sheet", read => read.Sheet, (read, value) => read with { Sheet = value }) with
        {
            Applies = Applies.ToLayout,
            Description = "For a workbook, the sheet's name or number. If absent, the first that has data.",
            Flag = new("name", "For a workbook, the sheet's name or number."),
            Control = new("Sheet", "The first"),
        },
        Boolean("categories", read => read.Categories, (read, value) => read with { Categories = value }) with
        {
            Applies = Applies.ToColumns,
            Description = "Read the columns as categories, even if one looks like free text.",
            Flag = new(null, "Read the columns as categories, even if one looks like free text."),
            Control = new("Read columns as", "Detect", new() { ["true"] = "Categories" }),
        },
        List(
            "metadataColumns",
            read => read.MetadataColumns,
            (read, value) => read with { MetadataColumns = value }
        ) with
        {
            Applies = Applies.ToColumns,
            Description = "Columns of a categorical table that are metadata, not features.",
            Flag = new("column", "A column of a categorical table that is metadata. Repeatable."),
            Control = new("Metadata columns", "name, name"),
        },
        Boolean("header", read => read.Header, (read, value) => read with { Header = value }) with
        {
            Applies = Applies.ToLayout,
            Description = "Whether the first row names the columns. Detected if absent.",
            Flag = new("true|false", "Whether the first row names the columns."),
            Control = new("First row", "Detect", new() { ["true"] = "Column names", ["false"] = "Data" }),
        },
        Text("delimiter", read => read.Delimiter, (read, value) => read with { Delimiter = value }) with
        {
            Applies = Applies.ToLayout,
            Description = "A character, or `tab`, `space`, `comma` or `semicolon`. Detected if absent.",
            Flag = new("character", "What separates cells: a character, or tab, space, comma or semicolon."),
            Control = new("Delimiter", "Detect"),
        },
        Text("encoding", read => read.Encoding, (read, value) => read with { Encoding = value }) with
        {
            Applies = Applies.ToSomeFormats,
            Description = "Such as `utf-8` or `windows-1252`. Detected if absent.",
            Flag = new("name", "The encoding, such as windows-1251, if it is not to be detected."),
            Control = new("Encoding", "Detect"),
        },
        Boolean("transpose", read => read.Transpose, (read, value) => read with { Transpose = value }) with
        {
            Applies = Applies.ToLayout,
            Description = "For Matrix Market: the documents are the columns.",
            Flag = new(null, "For Matrix Market: the documents are the columns."),
            Control = new("Matrix documents", "Rows", new() { ["true"] = "Columns" }),
        },
        Boolean("preview", read => read.Preview, (read, value) => read with { Preview = value }) with
        {
            Applies = Applies.ToStoring,
            Description = "Keep the first 200 characters of each record's content as `preview` in its metadata.",
        },
        Choice<OnError>("onError", read => read.OnError, (read, value) => read with { OnError = value }) with
        {
            Applies = Applies.ToStoring,
            Description = "`fail` (if absent): a bad record stores nothing. `skip`: it is left out and reported.",
            Flag = new("name", "What a bad record does; by default the command fails."),
            Control = new("Bad lines", "Stop the import", new() { ["skip"] = "Are skipped" }),
        },
        Integer("headerRow", read => read.HeaderRow, (read, value) => read with { HeaderRow = value }) with
        {
            Applies = Applies.ToLayout,
            Description = "The row that names the columns, from 1. Detected if absent.",
            Flag = new("number", "The row that names the columns, from 1, if it is not to be detected."),
            Control = new("Header row", "Detect"),
        },
    ];

    public static Field[] Fields => [.. Options, .. SkipSimilarFields.Fields, FileName];

    /// <summary>Those that say how to read a file, without those on storing it.</summary>
    public static Field[] ReadingFields => [.. Options.Except(ThatApply(Applies.ToStoring)), FileName];

    public static IEnumerable<ReadingOption> ThatApply(Applies scope) =>
        Options.Where(option => option.Applies.HasFlag(scope));

    /// <summary>The names of the options of a scope that are not at their defaults.</summary>
    public static IEnumerable<string> Given(this ImportOptions options, Applies scope) =>
        ThatApply(scope).Where(option => option.TextsIn(options).Any()).Select(option => option.Name);

    /// <summary>The names or numbers of all the columns to which the options give a role.</summary>
    public static IEnumerable<string> NamedColumns(this ImportOptions options) =>
        ThatApply(Applies.ToColumns)
            .Where(option => option.Type != FieldTypes.Boolean)
            .SelectMany(option => option.TextsIn(options));

    /// <param name="textsOf">Gives an option's values, or null if it is not given.</param>
    public static ImportOptions Read(Func<ReadingOption, IReadOnlyList<string>?> textsOf) =>
        Options.Aggregate(Defaults, (read, option) => textsOf(option) is { } texts ? option.With(read, texts) : read);

    public static ImportOptions ReadUrl(UrlValues url) =>
        Read(url.Texts) with
        {
            SkipSimilar = SkipSimilarFields.ReadUrl(url),
        };

    /// <summary>The names and texts of the parameters, not yet percent-encoded. Lists come last.</summary>
    public static IEnumerable<(string Name, string Text)> WriteUrl(ImportOptions options) =>
        Options
            .OrderBy(option => option.Type.Repeats)
            .SelectMany(option => option.TextsIn(options), (option, text) => (option.Name, text))
            .Concat(SkipSimilarFields.WriteUrl(options.SkipSimilar));

    private static ReadingOption<string> Text(
        string name,
        Getter get,
        Func<ImportOptions, string, ImportOptions> set
    ) => new(name, FieldTypes.String, get, set);

    private static ReadingOption<IReadOnlyList<string>> List(
        string name,
        Getter get,
        Func<ImportOptions, IReadOnlyList<string>, ImportOptions> set
    ) => new(name, FieldTypes.Strings, get, set);

    private static ReadingOption<bool> Boolean(string name, Getter get, Func<ImportOptions, bool, ImportOptions> set) =>
        new(name, FieldTypes.Boolean, get, set);

    private static ReadingOption<int> Integer(string name, Getter get, Func<ImportOptions, int, ImportOptions> set) =>
        new(name, FieldTypes.Integer, get, set);

    private static ReadingOption<T> Choice<T>(string name, Getter get, Func<ImportOptions, T, ImportOptions> set)
        where T : struct, Enum => new(name, FieldTypes.Enum<T>(), get, set);
}

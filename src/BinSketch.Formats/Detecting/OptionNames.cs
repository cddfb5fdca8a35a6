namespace BinSketch.Formats.Detecting;

/// <summary>What an import's options give, by the names of the parameters.</summary>
internal static class OptionNames
{
    public static readonly string[] OnColumns =
    [
        "idColumn",
        "textColumn",
        "itemsColumn",
        "ignoreColumn",
        "categories",
        "metadataColumns",
    ];

    /// <summary>The given parameters that apply only to some formats.</summary>
    public static IEnumerable<string> Given(this ImportOptions options)
    {
        (string Name, bool IsGiven)[] all =
        [
            ("idColumn", options.IdColumn is not null),
            ("textColumn", options.TextColumn is not null),
            ("itemsColumn", options.ItemsColumn is not null),
            ("ignoreColumn", options.IgnoreColumns.Count > 0),
            ("categories", options.Categories),
            ("metadataColumns", options.MetadataColumns.Count > 0),
            ("header", options.Header is not null),
            ("delimiter", options.Delimiter is not null),
            ("transpose", options.Transpose),
            ("encoding", options.Encoding is not null),
            ("sheet", options.Sheet is not null),
            ("ids", options.Ids is not null),
        ];
        return all.Where(parameter => parameter.IsGiven).Select(parameter => parameter.Name);
    }

    public static IEnumerable<string> NamedColumns(this ImportOptions options) =>
        options
            .TextColumns.Concat(options.MetadataColumns)
            .Concat(options.IgnoreColumns)
            .Append(options.IdColumn)
            .Append(options.ItemsColumn)
            .OfType<string>();
}

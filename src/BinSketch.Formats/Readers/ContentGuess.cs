namespace BinSketch.Formats.Readers;

/// <summary>Finds the content of records that have no field with one of the usual names.</summary>
internal static class ContentGuess
{
    private static readonly string[] UsualNames = ["text", "tokens", "indices", "categories", "bits"];

    public static bool IsChat(string name) => name is "messages" or "conversations" or "conversation";

    /// <summary>Takes chat messages as the text, and a list that is all but the id as the items.</summary>
    public static ImportOptions Apply(
        ImportOptions options,
        List<(string Name, bool IsList)> fields,
        List<Notice> notes
    )
    {
        var isSettled =
            options
            is not {
                TextColumn: null,
                ItemsColumn: null,
                Categories: false,
                Format: not (FileFormat.Long or FileFormat.Bits)
            };
        if (isSettled || fields.Exists(field => UsualNames.Any(name => ColumnName.Same(name, field.Name))))
        {
            return options;
        }

        if (fields.Find(field => field.IsList && IsChat(field.Name)).Name is { } chat)
        {
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"All of '{chat}' was read as one text. Set {Option("textColumn")} to choose another field."
            );
            return options with { TextColumn = chat };
        }

        var others = fields.FindAll(field =>
            !options
                .IgnoreColumns.Append(options.IdColumn ?? ColumnName.Id)
                .Any(name => ColumnName.Same(name, field.Name))
        );
        if (others is [(var list, true)])
        {
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"'{Excerpt.Of(list)}' was read as a list of items. "
                    + $"Set {Set("textColumn", list)} to compare its words."
            );
            return options with { ItemsColumn = list };
        }

        return options;
    }
}

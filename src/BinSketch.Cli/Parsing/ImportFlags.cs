using System.CommandLine;

namespace BinSketch.Cli.Parsing;

/// <summary>One option for each of <see cref="ImportOptions"/>.</summary>
internal sealed class ImportFlags
{
    private readonly Option<FileFormat?> _format = Symbols.Choice<FileFormat>(
        "--format",
        "The format, if it is not to be detected."
    );
    private readonly Option<string> _idColumn = Symbols.Value<string>(
        "--id-column",
        "column",
        "For CSV and JSON, the column of the ids, if not 'id'."
    );
    private readonly Option<string> _textColumn = Symbols.Value<string>(
        "--text-column",
        "column",
        "For CSV and JSON, the column of the text, if not 'text'."
    );
    private readonly Option<bool> _categories = Symbols.Flag(
        "--categories",
        "Read the columns as categories, even if one looks like free text."
    );
    private readonly Option<string[]> _metadata = Symbols.Value<string[]>(
        "--metadata-column",
        "column",
        "A column of a categorical table that is metadata. Repeatable."
    );
    private readonly Option<bool?> _header = Symbols.Value<bool?>(
        "--header",
        "true|false",
        "Whether the first row names the columns."
    );
    private readonly Option<string> _delimiter = Symbols.Value<string>(
        "--delimiter",
        "character",
        "What separates cells: a character, or tab, space, comma or semicolon."
    );
    private readonly Option<bool> _transpose = Symbols.Flag(
        "--transpose",
        "For Matrix Market: the documents are the columns."
    );
    private readonly Option<string> _idPrefix = Symbols.Value<string>(
        "--id-prefix",
        "text",
        "Put before record numbers where a file has no ids, or before an imported folder's paths."
    );
    private readonly Option<string> _encoding = Symbols.Value<string>(
        "--encoding",
        "name",
        "The encoding, such as windows-1251, if it is not to be detected."
    );
    private readonly Option<OnError?> _onError = Symbols.Choice<OnError>(
        "--on-error",
        "What a bad record does; by default the command fails."
    );

    /// <summary>Those that say how to cut a file into records, and so mean nothing for a folder.</summary>
    public Option[] ForRecords =>
        [_format, _idColumn, _textColumn, _categories, _metadata, _header, _delimiter, _transpose];

    public Option[] All => [.. ForRecords, _idPrefix, _encoding, _onError];

    public ImportOptions Read(ParseResult parsed) =>
        new()
        {
            Format = parsed.GetValue(_format),
            IdPrefix = parsed.GetValue(_idPrefix),
            IdColumn = parsed.GetValue(_idColumn),
            TextColumn = parsed.GetValue(_textColumn),
            Categories = parsed.GetValue(_categories),
            MetadataColumns = parsed.GetValue(_metadata) ?? [],
            Header = parsed.GetValue(_header),
            Delimiter = parsed.GetValue(_delimiter),
            Encoding = parsed.GetValue(_encoding),
            Transpose = parsed.GetValue(_transpose),
            OnError = parsed.GetValue(_onError) ?? OnError.Fail,
        };

    /// <summary>Adds the options for the URL parameters that a message of the service names.</summary>
    public string WithOptionNames(string message)
    {
        var named = All.Select(option => option.Name)
            .Where(name =>
            {
                var parameter = name.Replace("-", "", StringComparison.Ordinal) + (name == _metadata.Name ? "s" : "");
                return message.Contains($"'{parameter}'", StringComparison.OrdinalIgnoreCase)
                    || message.Contains($"{parameter}=", StringComparison.OrdinalIgnoreCase);
            })
            .ToList();
        return named is [] ? message : $"{message} (Here: {string.Join(", ", named)}.)";
    }
}

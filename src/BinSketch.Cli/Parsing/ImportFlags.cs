using System.CommandLine;

namespace BinSketch.Cli.Parsing;

/// <summary>
/// The options that say how to read a file. BinSketch.Experiments compiles this file too, so it uses nothing else of
/// the tool, and each program supplies the two options that parse an enum.
/// </summary>
/// <param name="format">The option <c>--format</c>.</param>
/// <param name="onError">The option <c>--on-error</c>.</param>
internal sealed class ImportFlags(Option<FileFormat?> format, Option<OnError?> onError)
{
    private readonly Option<string> _idColumn = new("--id-column")
    {
        HelpName = "column",
        Description = "For CSV, JSON and Parquet, the column of the ids, if not 'id'.",
    };
    private readonly Option<string> _textColumn = new("--text-column")
    {
        HelpName = "column",
        Description = "For CSV, JSON and Parquet, the column of the text, if not 'text'.",
    };
    private readonly Option<bool> _categories = new("--categories")
    {
        Arity = ArgumentArity.Zero,
        Description = "Read the columns as categories, even if one looks like free text.",
    };
    private readonly Option<string[]> _metadata = new("--metadata-column")
    {
        HelpName = "column",
        Description = "A column of a categorical table that is metadata. Repeatable.",
    };
    private readonly Option<bool?> _header = new("--header")
    {
        HelpName = "true|false",
        Description = "Whether the first row names the columns.",
    };
    private readonly Option<string> _delimiter = new("--delimiter")
    {
        HelpName = "character",
        Description = "What separates cells: a character, or tab, space, comma or semicolon.",
    };
    private readonly Option<bool> _transpose = new("--transpose")
    {
        Arity = ArgumentArity.Zero,
        Description = "For Matrix Market: the documents are the columns.",
    };
    private readonly Option<string> _idPrefix = new("--id-prefix")
    {
        HelpName = "text",
        Description = "Put before record numbers where a file has no ids, or before an imported folder's paths.",
    };
    private readonly Option<string> _encoding = new("--encoding")
    {
        HelpName = "name",
        Description = "The encoding, such as windows-1251, if it is not to be detected.",
    };

    /// <summary>The options that say how to cut a file into records, and so mean nothing for a folder.</summary>
    public Option[] ForRecords =>
        [format, _idColumn, _textColumn, _categories, _metadata, _header, _delimiter, _transpose];

    /// <summary>All but <c>--id-prefix</c>, for a program that has no use for ids.</summary>
    public Option[] ForContent => [.. ForRecords, _encoding, onError];

    public Option[] All => [.. ForRecords, _idPrefix, _encoding, onError];

    public ImportOptions Read(ParseResult parsed) =>
        new()
        {
            Format = parsed.GetValue(format),
            IdPrefix = parsed.GetValue(_idPrefix),
            IdColumn = parsed.GetValue(_idColumn),
            TextColumn = parsed.GetValue(_textColumn),
            Categories = parsed.GetValue(_categories),
            MetadataColumns = parsed.GetValue(_metadata) ?? [],
            Header = parsed.GetValue(_header),
            Delimiter = parsed.GetValue(_delimiter),
            Encoding = parsed.GetValue(_encoding),
            Transpose = parsed.GetValue(_transpose),
            OnError = parsed.GetValue(onError) ?? OnError.Fail,
        };

    /// <summary>Appends the names of the options that stand for the URL parameters in a message.</summary>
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

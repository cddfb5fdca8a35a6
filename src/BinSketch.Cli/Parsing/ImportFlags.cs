using System.CommandLine;
using System.Text.RegularExpressions;

namespace BinSketch.Cli.Parsing;

/// <summary>
/// The options that say how to read a file. BinSketch.Experiments compiles this file too, so it uses nothing else of
/// the tool, and each program supplies the two options that parse an enum.
/// </summary>
/// <param name="format">The option <c>--format</c>.</param>
/// <param name="onError">The option <c>--on-error</c>.</param>
internal sealed partial class ImportFlags(Option<FileFormat?> format, Option<OnError?> onError)
{
    private readonly Option<string> _idColumn = new("--id-column")
    {
        HelpName = "column",
        Description = "The column of the ids, if not 'id'. For baskets, 1 says that each starts with its id.",
    };
    private readonly Option<bool?> _ids = new("--ids")
    {
        HelpName = "true|false",
        Description = "For baskets, whether each starts with its id.",
    };
    private readonly Option<string[]> _textColumns = new("--text-column")
    {
        HelpName = "column",
        Description = "The column of the text, if not 'text', or a path such as messages.content. Repeatable.",
    };
    private readonly Option<string> _itemsColumn = new("--items-column")
    {
        HelpName = "column",
        Description = "The column that holds a list of items, or with --format long one item.",
    };
    private readonly Option<string[]> _ignored = new("--ignore-column")
    {
        HelpName = "column",
        Description = "A column that is neither compared nor kept as metadata. Repeatable.",
    };
    private readonly Option<string> _sheet = new("--sheet")
    {
        HelpName = "name",
        Description = "For a workbook, the sheet's name or number.",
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
        [
            format,
            _idColumn,
            _ids,
            _textColumns,
            _itemsColumn,
            _ignored,
            _categories,
            _metadata,
            _sheet,
            _header,
            _delimiter,
            _transpose,
        ];

    /// <summary>All but <c>--id-prefix</c>, for a program that has no use for ids.</summary>
    public Option[] ForContent => [.. ForRecords, _encoding, onError];

    public Option[] All => [.. ForRecords, _idPrefix, _encoding, onError];

    public ImportOptions Read(ParseResult parsed) =>
        new()
        {
            Format = parsed.GetValue(format),
            IdPrefix = parsed.GetValue(_idPrefix),
            IdColumn = parsed.GetValue(_idColumn),
            Ids = parsed.GetValue(_ids),
            TextColumns = parsed.GetValue(_textColumns) ?? [],
            ItemsColumn = parsed.GetValue(_itemsColumn),
            IgnoreColumns = parsed.GetValue(_ignored) ?? [],
            Sheet = parsed.GetValue(_sheet),
            Categories = parsed.GetValue(_categories),
            MetadataColumns = parsed.GetValue(_metadata) ?? [],
            Header = parsed.GetValue(_header),
            Delimiter = parsed.GetValue(_delimiter),
            Encoding = parsed.GetValue(_encoding),
            Transpose = parsed.GetValue(_transpose),
            OnError = parsed.GetValue(onError) ?? OnError.Fail,
        };

    /// <summary>Puts this program's options in place of the URL parameters that a message names.</summary>
    public string WithOptionNames(string message) =>
        Parameter()
            .Replace(message, match =>
            {
                var option = Array.Find(All, option =>
                    ParameterOf(option).Equals(match.Groups["name"].Value, StringComparison.OrdinalIgnoreCase)
                );
                var isFlag = option?.Arity.MaximumNumberOfValues == 0;
                return option is null
                    ? match.Value
                    : option.Name + (match.Groups["set"].Success && !isFlag ? $" {match.Groups["true"].Value}" : "");
            });

    /// <summary>A name before =, or one in quotes. After some words, a name in quotes is a column's.</summary>
    [GeneratedRegex(
        @"(?<!['\w])(?<name>[a-z]\w+)(?<set>=)(?<true>true\b)?"
            + @"|(?<!\b(object|column|sheet|no|named|under) )'(?<name>[a-z]\w+)'"
    )]
    private static partial Regex Parameter();

    private string ParameterOf(Option option) =>
        option.Name.Replace("-", "", StringComparison.Ordinal) + (option == _metadata ? "s" : "");
}

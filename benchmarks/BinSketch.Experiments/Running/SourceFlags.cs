using System.CommandLine;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Running;

/// <summary>The options that say what to read, named as in 'binsketch import'.</summary>
internal sealed class SourceFlags
{
    private readonly Option<string> _data = Flags.Path(
        "--data",
        "file",
        "The documents, in any format that the service imports."
    );
    private readonly Option<int?> _documents = Flags.Number(
        "--documents",
        2,
        20_000,
        "A larger file is sampled down to this; 5000 by default, as in the paper."
    );
    private readonly Option<FileFormat?> _format = Flags.Choice<FileFormat>(
        "--format",
        "The format, if it is not to be detected."
    );
    private readonly Option<bool> _transpose = new("--transpose")
    {
        Description = "For Matrix Market: the documents are the columns.",
    };
    private readonly Option<string> _idColumn = new("--id-column")
    {
        Description = "For CSV and JSON, the column of the ids.",
    };
    private readonly Option<string> _textColumn = new("--text-column")
    {
        Description = "For CSV and JSON, the column of the text.",
    };
    private readonly Option<bool> _categories = new("--categories") { Description = "Read the columns as categories." };
    private readonly Option<string[]> _metadata = new("--metadata-column")
    {
        Description = "A column of a categorical table that gives no features. Repeatable.",
    };
    private readonly Option<bool?> _header = new("--header")
    {
        HelpName = "true|false",
        Description = "Whether the first row names the columns.",
    };
    private readonly Option<string> _delimiter = new("--delimiter")
    {
        Description = "A character, or tab, space, comma or semicolon.",
    };
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The encoding, if it is not to be detected.",
    };
    private readonly Option<OnError?> _onError = Flags.Choice<OnError>(
        "--on-error",
        "What a bad record does; by default the run fails."
    );
    private readonly Option<TextUnit?> _unit = Flags.Choice<TextUnit>(
        "--unit",
        "What a text is cut into; words by default."
    );
    private readonly Option<int?> _shingle = Flags.Number(
        "--shingle",
        1,
        TextOptions.MaxShingle,
        "How many consecutive units make one feature; 1 by default."
    );

    public Option[] All =>
        [
            _data,
            _documents,
            _format,
            _transpose,
            _idColumn,
            _textColumn,
            _categories,
            _metadata,
            _header,
            _delimiter,
            _encoding,
            _onError,
            _unit,
            _shingle,
        ];

    public Source Read(ParseResult parsed) =>
        new(
            parsed.GetRequiredValue(_data),
            new()
            {
                Format = parsed.GetValue(_format),
                Transpose = parsed.GetValue(_transpose),
                IdColumn = parsed.GetValue(_idColumn),
                TextColumn = parsed.GetValue(_textColumn),
                Categories = parsed.GetValue(_categories),
                MetadataColumns = parsed.GetValue(_metadata) ?? [],
                Header = parsed.GetValue(_header),
                Delimiter = parsed.GetValue(_delimiter),
                Encoding = parsed.GetValue(_encoding),
                OnError = parsed.GetValue(_onError) ?? OnError.Fail,
            },
            new(parsed.GetValue(_unit) ?? TextUnit.Word, parsed.GetValue(_shingle) ?? 1),
            parsed.GetValue(_documents) ?? 5000
        );
}

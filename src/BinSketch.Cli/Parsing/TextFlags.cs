using System.CommandLine;

namespace BinSketch.Cli.Parsing;

/// <summary>One option for each of <see cref="TextOptions"/>.</summary>
internal sealed class TextFlags
{
    private readonly Option<TextUnit?> _unit = OptionFactory.Choice<TextUnit>(
        "--unit",
        "What a text is cut into; words by default."
    );
    private readonly Option<int?> _shingle = OptionFactory.Value<int?>(
        "--shingle",
        "count",
        "How many consecutive units make one feature; 1 by default."
    );

    public Option[] All => [_unit, _shingle];

    public TextOptions Read(ParseResult parsed) =>
        new(parsed.GetValue(_unit) ?? TextUnit.Word, parsed.GetValue(_shingle) ?? 1);
}

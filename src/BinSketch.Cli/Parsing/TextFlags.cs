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

    private readonly Option<bool> _foldAccents = OptionFactory.Flag(
        "--fold-accents",
        "Ignore accents, so that Café is cafe."
    );
    private readonly Option<bool> _symbols = OptionFactory.Flag(
        "--symbols",
        "Count symbols, so that C++ is not C#, and an emoji is a word."
    );

    public Option[] All => [_unit, _shingle, _foldAccents, _symbols];

    public TextOptions Read(ParseResult parsed) => Read(parsed, new TextOptions());

    /// <summary>A flag that is left out has its value from the defaults.</summary>
    public TextOptions Read(ParseResult parsed, TextOptions defaults) =>
        new(parsed.GetValue(_unit) ?? defaults.Unit, parsed.GetValue(_shingle) ?? defaults.Shingle)
        {
            FoldAccents = parsed.GetValue(_foldAccents) || defaults.FoldAccents,
            Symbols = parsed.GetValue(_symbols) || defaults.Symbols,
        };
}

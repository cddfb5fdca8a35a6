using System.CommandLine;
using BinSketch.Cli.Parsing;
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
    private readonly ImportFlags _import = new(
        Flags.Choice<FileFormat>("--format", "The format, if it is not to be detected."),
        Flags.Choice<OnError>("--on-error", "What a bad record does; by default the run fails.")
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
        [_data, _documents, .. _import.All.Where(flag => flag.Name != "--id-prefix"), _unit, _shingle];

    public Source Read(ParseResult parsed) =>
        new(
            parsed.GetRequiredValue(_data),
            _import.Read(parsed),
            new(parsed.GetValue(_unit) ?? TextUnit.Word, parsed.GetValue(_shingle) ?? 1),
            parsed.GetValue(_documents) ?? 5000
        );
}

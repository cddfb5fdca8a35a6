using System.CommandLine;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Cli.Parsing;

/// <summary>The options that say how to read a folder.</summary>
internal sealed class FolderFlags
{
    private readonly Option<bool> _records = OptionFactory.Flag(
        "--records",
        "Read each file of a folder as records. The default for a folder of JSON Lines or Parquet."
    );
    private readonly Option<bool> _texts = OptionFactory.Flag(
        "--texts",
        "Read each file of a folder as one text. The default for any other folder."
    );
    private readonly Option<string[]> _include = OptionFactory.Value<string[]>(
        "--include",
        "pattern",
        "In a folder, only files with such a name, as in '*.txt'. Repeatable."
    );

    public Option[] All => [_records, _texts, _include];

    /// <summary>Null if it is left to the names of the files.</summary>
    public FolderKind? Kind(ParseResult parsed) =>
        (parsed.GetValue(_records), parsed.GetValue(_texts)) switch
        {
            (true, true) => throw new UsageException("Both --records and --texts are given. Give just one of them."),
            (true, false) => FolderKind.Records,
            (false, true) => FolderKind.Texts,
            _ => null,
        };

    public string[] Patterns(ParseResult parsed) => parsed.GetValue(_include) ?? [];
}

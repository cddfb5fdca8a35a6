using System.CommandLine;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Cli.Parsing;

/// <summary>The options that say how to read a folder.</summary>
internal sealed class FolderFlags
{
    private readonly Option<bool> _records = OptionFactory.Flag(
        "--records",
        "Read each file of a folder as records. The default for a folder of shards, such as Parquet."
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

    /// <summary>Throws for a path that is missing, for a second -, and for these options without a folder.</summary>
    public void CheckPaths(ParseResult parsed, string[] paths)
    {
        if (Array.Find(paths, path => path != "-" && !Path.Exists(path)) is { } missing)
        {
            throw new IOException($"There is no file or folder '{missing}'.");
        }

        if (paths.Count(path => path == "-") > 1)
        {
            throw new UsageException("Standard input can be read only once. Give - once.");
        }

        if (
            !paths.Any(path => path != "-" && Directory.Exists(path))
            && OptionFactory.FirstGiven(parsed, All) is { } option
        )
        {
            throw new UsageException($"{option.AsMention()} is for a folder. Remove it.");
        }
    }

    public List<ListedSource> List(ParseResult parsed, string[] paths, CancellationToken cancellation) =>
        ListedSource.List(paths, parsed.GetValue(_include) ?? [], Kind(parsed), cancellation);

    /// <summary>Null if it is left to the names of the files.</summary>
    private FolderKind? Kind(ParseResult parsed) =>
        (parsed.GetValue(_records), parsed.GetValue(_texts)) switch
        {
            (true, true) => throw new UsageException(
                $"Both {_records.AsMention()} and {_texts.AsMention()} are given. Give just one of them."
            ),
            (true, false) => FolderKind.Records,
            (false, true) => FolderKind.Texts,
            _ => null,
        };
}

using System.CommandLine;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats.Documents.Pdf;

namespace BinSketch.Cli.Parsing;

/// <summary>The options that say how to read a folder, a zip of texts or a document.</summary>
/// <param name="prefersTexts">See <see cref="ListingChoices.PrefersTexts"/>.</param>
internal sealed class FolderFlags(bool prefersTexts = false)
{
    private static readonly PdfWorkers PdfWorkers = new(typeof(FolderFlags).Assembly);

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
    private readonly Option<bool> _handIns = OptionFactory.Flag(
        "--hand-ins",
        "In a folder or a zip of texts, join the files of each subfolder into one text, named after the subfolder."
    );
    private readonly Option<bool> _keepMarkup = OptionFactory.Flag(
        "--keep-markup",
        "Read HTML files with their tags, scripts and styles, instead of only the text that they show."
    );

    public Option[] All => [_records, _texts, _include, _handIns, _keepMarkup];

    /// <summary>Throws for a path that is missing, and for a second -.</summary>
    public static void CheckPaths(string[] paths)
    {
        if (Array.Find(paths, path => path != "-" && !Path.Exists(path)) is { } missing)
        {
            throw new IOException($"There is no file or folder '{missing}'.");
        }

        if (paths.Count(path => path == "-") > 1)
        {
            throw new UsageException("Standard input can be read only once. Give - once.");
        }
    }

    /// <summary>Throws if one of these options is given, and applies to none of the listed sources.</summary>
    public void RequireUse(ParseResult parsed, string[] paths, List<ListedSource> sources)
    {
        var hasFolder =
            paths.Any(path => path != "-" && Directory.Exists(path))
            || sources.Exists(source => source.Texts is { Place: TextsPlace.Zip });
        if (!hasFolder && OptionFactory.FirstGiven(parsed, [_records, _texts, _include, _handIns]) is { } option)
        {
            throw new UsageException($"{option.AsMention()} is for a folder. Remove it.");
        }

        if (
            sources.TrueForAll(source => source.Texts is null)
            && OptionFactory.FirstGiven(parsed, [_handIns, _keepMarkup]) is { } forTexts
        )
        {
            throw new UsageException($"{forTexts.AsMention()} is for files that are each one text. Remove it.");
        }
    }

    public List<ListedSource> List(
        ParseResult parsed,
        string[] paths,
        ImportFlags reading,
        CancellationToken cancellation
    )
    {
        var choices = new ListingChoices
        {
            PdfWorkers = PdfWorkers,
            Include = parsed.GetValue(_include) ?? [],
            Kind = Kind(parsed),
            HandIns = parsed.GetValue(_handIns),
            KeepsMarkup = parsed.GetValue(_keepMarkup),
            PrefersTexts = prefersTexts,
            StatesFormat = reading.Read(parsed).Format is not null,
        };
        return ListedSource.List(paths, choices, cancellation);
    }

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

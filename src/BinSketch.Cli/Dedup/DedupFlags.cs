using System.CommandLine;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Cli.Dedup;

/// <summary>The arguments and options of 'dedup'.</summary>
internal sealed class DedupFlags
{
    private const long DefaultMemoryBytes = 1L << 30;

    private readonly Argument<string[]> _sources = new("sources")
    {
        Description = "Files or folders that form one corpus, in any format that 'import' reads; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<double?> _threshold = new("--threshold", "-t")
    {
        HelpName = "score",
        Description = "Required. The lowest score of a duplicate; for hamming, its greatest distance.",
    };

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "One file for the kept records; compressed if it ends in .gz or .zst.",
    };

    private readonly Option<string> _outputFolder = OptionFactory.Value<string>(
        "--output-dir",
        "folder",
        "A folder for each source without its duplicates, under its own name, format and compression."
    );

    private readonly Option<string> _groups = OptionFactory.Value<string>(
        "--groups",
        "path",
        "Where to write the groups of duplicates: a .csv or .json file."
    );

    private readonly Option<string> _assignments = OptionFactory.Value<string>(
        "--assignments",
        "path",
        "A .csv file with a row for every record: source,record,id,group,kept,score."
    );

    private readonly Option<string[]> _against = OptionFactory.Value<string[]>(
        "--against",
        "source",
        "Drop the records that match one of this file or folder, such as a test set. Repeatable."
    );

    private readonly Option<string[]> _againstTextColumn = OptionFactory.Value<string[]>(
        "--against-text-column",
        "column",
        "The column of the text in the references, if they are laid out unlike the sources. Repeatable."
    );

    private readonly Option<bool> _self = OptionFactory.Flag(
        "--self",
        "With --against, also drop the duplicates among the sources."
    );

    private readonly Option<string> _keep = OptionFactory.Value<string>(
        "--keep",
        "rule",
        "Which record of a group stays: first (the default), last, longest, shortest, central, "
            + "max:COLUMN or min:COLUMN."
    );

    private readonly Option<string[]> _within = OptionFactory.Value<string[]>(
        "--within",
        "column",
        "Compare only records with equal values in this column. Repeatable."
    );

    private readonly Option<Linkage?> _linkage = OptionFactory.Choice<Linkage>(
        "--linkage",
        "Whether a duplicate must match its keeper (the default), or any chain will do."
    );

    private readonly Option<string> _memory = OptionFactory.Value<string>(
        "--memory",
        "size",
        "The working memory, as in 512M; 1G by default. It changes no answer."
    );

    private readonly Option<string> _tempFolder = OptionFactory.Value<string>(
        "--temp-dir",
        "folder",
        "Where work goes that does not fit the memory; by default the system's temporary folder."
    );

    private readonly MeasureFlags _measure = new("How records are compared; jaccard by default.");
    private readonly TextFlags _text = new();
    private readonly FolderFlags _folder = new();

    public ImportFlags Reading { get; } = new();

    public void AddTo(Command command)
    {
        command.Add(_sources);
        Array.ForEach<Option>([_threshold, _output, _outputFolder, _groups, _assignments], command.Add);
        Array.ForEach<Option>([_against, _againstTextColumn, _self, _keep, _within, _linkage], command.Add);
        Array.ForEach<Option>([.. _measure.All, .. _text.All, _memory, _tempFolder], command.Add);
        Array.ForEach([.. Reading.All, .. _folder.All], command.Add);
    }

    /// <summary>Lists the folders, and reads no file.</summary>
    public DedupPlan Read(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = parsed.GetRequiredValue(_sources);
        var against = parsed.GetValue(_against) ?? [];
        var corpus = ReadCorpusOptions(parsed, hasReferences: against.Length > 0);
        CheckPaths(parsed, [.. paths, .. against]);

        var reading = Reading.Read(parsed);
        var plan = new DedupPlan
        {
            Name = string.Join(' ', paths),
            Sources = ListedSource.List(paths, _folder.Patterns(parsed), _folder.Kind(parsed), cancellation),
            References = ListedSource.List(against, _folder.Patterns(parsed), _folder.Kind(parsed), cancellation),
            Reading = reading,
            ReferenceReading = parsed.GetValue(_againstTextColumn) is [_, ..] columns
                ? new() { TextColumns = columns, OnError = reading.OnError }
                : reading,
            Corpus = corpus,
            CutsText = OptionFactory.FirstGiven(parsed, _text.All) is not null,
            Output = parsed.GetValue(_output),
            OutputFolder = parsed.GetValue(_outputFolder),
            Groups = parsed.GetValue(_groups),
            Assignments = parsed.GetValue(_assignments),
        };
        CheckTextFolders(parsed, plan);
        DedupPaths.Check(plan, [.. paths.Concat(against).Where(Directory.Exists)]);
        return plan;
    }

    private CorpusOptions ReadCorpusOptions(ParseResult parsed, bool hasReferences)
    {
        var comparesOwn = !hasReferences || parsed.GetValue(_self);
        if (!hasReferences && OptionFactory.FirstGiven(parsed, [_againstTextColumn]) is { } needsReference)
        {
            throw new UsageException(
                $"{needsReference.Name} applies only to --against. Name a reference, or remove it."
            );
        }

        if (!comparesOwn && OptionFactory.FirstGiven(parsed, [_keep, _linkage]) is { } needsSelf)
        {
            throw new UsageException(
                $"With --against, the sources are not compared with themselves, so {needsSelf.Name} has no effect. "
                    + "Add --self, or remove it."
            );
        }

        var tempFolder = parsed.GetValue(_tempFolder) ?? Path.GetTempPath();
        if (parsed.GetValue(_tempFolder) is not null && !Directory.Exists(tempFolder))
        {
            throw new IOException($"There is no folder '{tempFolder}'. Give --temp-dir one that exists.");
        }

        // In a small container, the default must leave room for the runtime.
        var memory = parsed.GetValue(_memory) is { } size
            ? ByteSize.Parse(size, _memory.Name)
            : Math.Min(DefaultMemoryBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
        try
        {
            return new(ReadRequest(parsed), _text.Read(parsed))
            {
                ComparesOwn = comparesOwn,
                MemoryBytes = memory,
                ScratchDirectory = tempFolder,
            };
        }
        catch (BinSketchException error)
        {
            throw new UsageException(error.Message);
        }
    }

    private DuplicatesRequest ReadRequest(ParseResult parsed)
    {
        return new()
        {
            Comparison = _measure.Read(parsed),
            Threshold = parsed.GetValue(_threshold)
                ?? throw new UsageException(
                    "Say how alike duplicates are, as in --threshold 0.9. With 1, only equal sets are."
                ),
            Linkage = parsed.GetValue(_linkage) ?? Linkage.Direct,
            Keep = parsed.GetValue(_keep),
            Within = parsed.GetValue(_within) ?? [],
        };
    }

    private void CheckPaths(ParseResult parsed, string[] paths)
    {
        if (Array.Find(paths, path => path != "-" && !Path.Exists(path)) is { } missing)
        {
            throw new IOException($"There is no file or folder '{missing}'.");
        }

        if (!paths.Any(Directory.Exists) && OptionFactory.FirstGiven(parsed, _folder.All) is { } folderOption)
        {
            throw new UsageException($"{folderOption.Name} is for a folder. Remove it.");
        }
    }

    private void CheckTextFolders(ParseResult parsed, DedupPlan plan)
    {
        const string Advice = "To read the files as records, add --records.";
        var texts = plan.Sources.FindAll(source => source.Texts is not null);
        if (texts.Count == plan.Sources.Count && OptionFactory.FirstGiven(parsed, Reading.ForRecords) is { } option)
        {
            throw new UsageException(
                $"{option.Name} does not apply to a folder whose files are each one text. {Advice}"
            );
        }

        if (texts is [var folder, ..] && plan.Corpus.ColumnsOf(isReference: false) is [var column, ..])
        {
            throw new UsageException(
                $"Each file of '{folder.Path}' is one text, and has no column '{column}'. {Advice}"
            );
        }

        if (texts is [var first, ..] && plan.Output is not null)
        {
            throw new UsageException(
                $"Each file of '{first.Path}' is one text, so the kept ones go to a folder. Use --output-dir. {Advice}"
            );
        }
    }
}

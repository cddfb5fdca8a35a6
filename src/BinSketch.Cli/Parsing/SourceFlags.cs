using System.CommandLine;
using BinSketch.Files.Corpora;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Cli.Parsing;

/// <summary>The arguments and options that say what a command on files reads, and the room that it has.</summary>
/// <param name="references">The option that names what the sources are compared with, if the command has one.</param>
/// <param name="prefersTexts">See <see cref="ListingChoices.PrefersTexts"/>.</param>
internal sealed class SourceFlags(Option<string[]>? references, bool prefersTexts = false)
{
    private const long DefaultMemoryBytes = 1L << 30;

    private readonly Option<string[]> _referenceTextColumn = OptionFactory.Value<string[]>(
        "--against-text-column",
        "column",
        "The column of the text or the key in the references, if they are laid out unlike the sources. Repeatable."
    );

    private readonly Option<string[]> _referenceIdColumn = OptionFactory.Value<string[]>(
        "--against-id-column",
        "column",
        "The column of the ids in the references. Repeatable; each file takes the first that it has."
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

    private readonly TextFlags _text = new();
    private readonly ImportFlags _reading = new();
    private readonly FolderFlags _folder = new(prefersTexts);

    public Argument<string[]> Sources { get; } =
        new("sources")
        {
            Description =
                "Files or folders that form one corpus, in any format that 'import' reads; - is standard input.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option[] All => [.. ReferenceOptions, .. _text.All, _memory, _tempFolder, .. _reading.All, .. _folder.All];

    /// <summary>The options that say which content is compared, and how it is cut.</summary>
    public Option[] OnContent =>
        [
            .. _text.All,
            .. _reading.All.Where(flag => flag.Name is "--text-column" or "--items-column" or "--categories"),
        ];

    /// <summary>The options that apply when the record matcher does the comparing.</summary>
    public Option[] OnLists =>
        [
            _tempFolder,
            .. _reading.All.Where(flag => flag.Name is not ("--items-column" or "--categories" or "--transpose")),
            .. _folder.All.Where(flag => flag.Name is "--records" or "--include"),
        ];

    private Option[] ReferenceOptions =>
        references is null ? [] : [references, _referenceTextColumn, _referenceIdColumn];

    /// <summary>The options that apply when whole texts are read, and are not cut into features.</summary>
    public Option[] OnWholeTexts =>
        [
            .. All.Except(_text.All)
                .Where(flag => flag.Name is not ("--items-column" or "--categories" or "--transpose")),
        ];

    public static Option<string[]> ReferenceOption(string name, string description) =>
        OptionFactory.Value<string[]>(name, "source", $"{description} Repeatable.");

    public void AddTo(Command command)
    {
        command.Add(Sources);
        Array.ForEach(All, command.Add);
    }

    public bool CutsText(ParseResult parsed) => OptionFactory.FirstGiven(parsed, _text.All) is not null;

    /// <summary>Lists the folders, and reads no file.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="prepare">Checks the command's own request, and adds what that needs to the options.</param>
    /// <param name="cancellation">Ends the listing.</param>
    public CorpusPlan Read(
        ParseResult parsed,
        Func<CorpusOptions, CorpusOptions> prepare,
        CancellationToken cancellation
    )
    {
        var paths = parsed.GetRequiredValue(Sources);
        var referencePaths = (references is null ? null : parsed.GetValue(references)) ?? [];
        if (referencePaths is [] && OptionFactory.FirstGiven(parsed, ReferenceOptions) is { } unused)
        {
            throw new UsageException(
                $"{unused.AsMention()} applies only to {references!.AsMention()}. Name a reference, or remove it."
            );
        }

        return Read(parsed, paths, referencePaths, prepare, cancellation);
    }

    /// <summary>The same for a command that has arguments of its own for the paths.</summary>
    public CorpusPlan Read(
        ParseResult parsed,
        string[] paths,
        string[] referencePaths,
        Func<CorpusOptions, CorpusOptions> prepare,
        CancellationToken cancellation
    )
    {
        var options = ReadOptions(parsed, prepare);
        FolderFlags.CheckPaths([.. paths, .. referencePaths]);
        var reading = _reading.Read(parsed);
        if (options.By is [_, ..] keys)
        {
            reading = reading with { TextColumns = keys, ReadsKeys = true };
        }

        var plan = new CorpusPlan
        {
            Name = string.Join(' ', paths),
            Sources = _folder.List(parsed, paths, _reading, cancellation),
            References = _folder.List(parsed, referencePaths, _reading, cancellation),
            Folders = [.. paths.Concat(referencePaths).Where(Directory.Exists)],
            Reading = reading,
            ReferenceReading = referencePaths is [] ? null : ReadReferenceReading(parsed, reading),
            ReferenceIdColumns = (referencePaths is [] ? null : parsed.GetValue(_referenceIdColumn)) ?? [],
            Options = options,
            CutsText = CutsText(parsed),
        };
        _folder.RequireUse(parsed, [.. paths, .. referencePaths], [.. plan.Sources, .. plan.References]);
        ListedSource.RequireDistinct(plan.Sources);
        ListedSource.RequireDistinct(plan.References);
        CheckTextFolders(parsed, plan);
        return plan;
    }

    /// <summary>Whether the command line says what to do with bad records.</summary>
    public bool StatesOnError(ParseResult parsed) =>
        OptionFactory.FirstGiven(parsed, [.. _reading.All.Where(flag => flag.Name == "--on-error")]) is not null;

    /// <summary>Lists the paths of another option as the sources are listed, but without their stated format.</summary>
    public List<ListedSource> List(ParseResult parsed, string[] paths, CancellationToken cancellation)
    {
        FolderFlags.CheckPaths([.. parsed.GetRequiredValue(Sources), .. parsed.GetValue(references!) ?? [], .. paths]);
        return _folder.List(parsed, paths, new ImportFlags(), cancellation);
    }

    /// <summary>Null if the references are read as the sources are.</summary>
    private ImportOptions? ReadReferenceReading(ParseResult parsed, ImportOptions reading)
    {
        if (parsed.GetValue(_referenceTextColumn) is not [_, ..] columns)
        {
            return null;
        }

        if (reading.ReadsKeys && columns.Length != reading.TextColumns.Count)
        {
            throw new UsageException(
                $"Give one {_referenceTextColumn.AsMention()} for each {Mention.Option("by")}, in the same order."
            );
        }

        return new()
        {
            TextColumns = columns,
            OnError = reading.OnError,
            ReadsKeys = reading.ReadsKeys,
        };
    }

    private CorpusOptions ReadOptions(ParseResult parsed, Func<CorpusOptions, CorpusOptions> prepare)
    {
        var tempFolder = parsed.GetValue(_tempFolder) ?? Path.GetTempPath();
        if (parsed.GetValue(_tempFolder) is not null && !Directory.Exists(tempFolder))
        {
            throw BinSketchException.Invalid(
                $"There is no folder '{tempFolder}'. Give {_tempFolder.AsMention()} one that exists."
            );
        }

        // In a small container, the default must leave room for the runtime.
        var memory = parsed.GetValue(_memory) is { } size
            ? ByteSize.Parse(size, _memory.AsMention())
            : Math.Min(DefaultMemoryBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
        var options = new CorpusOptions(memory, tempFolder) { Text = _text.Read(parsed) };
        UsageException.Guard(options.Define);
        return UsageException.Guard(() => prepare(options));
    }

    private void CheckTextFolders(ParseResult parsed, CorpusPlan plan)
    {
        Wording advice = $"To read the files as records, add {Mention.Set("records", "true")}.";
        var texts = plan.Sources.FindAll(source => source.Texts is not null);
        var readsRecords = texts.Count < plan.Sources.Count || plan.References.Exists(source => source.Texts is null);
        if (!readsRecords && OptionFactory.FirstGiven(parsed, _reading.ForRecords) is { } option)
        {
            throw new UsageException(
                $"{option.AsMention()} does not apply to a folder whose files are each one text. {advice}"
            );
        }

        // A reference needs the columns of the key too.
        var withoutColumns = plan.Options.By is []
            ? texts
            : [.. texts, .. plan.References.Where(source => source.Texts is not null)];
        string[] columns = [.. plan.Options.By, .. plan.Options.ColumnsOf(isReference: false)];
        if (withoutColumns is [var folder, ..] && columns is [var column, ..])
        {
            throw new UsageException(
                $"Each file of '{folder.Path}' is one text, and has no column '{column}'. {advice}"
            );
        }
    }
}

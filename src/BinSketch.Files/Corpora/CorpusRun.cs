using BinSketch.Analysis.Sets;
using BinSketch.Files.Outputs;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Model;
using BinSketch.Scratch;

namespace BinSketch.Files.Corpora;

/// <summary>One stage of a run, as a progress bar shows it.</summary>
internal sealed record Stage(string Label, Progress Progress, bool InBytes);

/// <summary>
/// The steps that every command on files shares. It opens, checks and loads the sources, and keeps the outputs only if
/// all the work succeeds. What it holds stays readable until it is disposed.
/// </summary>
/// <param name="plan">What to read.</param>
/// <param name="standardInput">Null if nothing is piped in.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class CorpusRun(CorpusPlan plan, Stream? standardInput, CancellationToken cancellation) : IDisposable
{
    private readonly List<IDisposable> _held = [];

    public CorpusPlan Plan => plan;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The sources and then the references, once they are open.</summary>
    public List<CorpusSource> Sources { get; } = [];

    /// <summary>The number of records that were loaded from the sources, bad ones included.</summary>
    public int Records { get; private set; }

    public List<CorpusSource> OwnSources => Sources.FindAll(source => !source.IsReference);

    /// <summary>The notes on the whole run. Each source has its own too.</summary>
    public List<Notice> Notes { get; } = [];

    public OutputSet Outputs { get; } = new();

    /// <summary>Any thread may read it.</summary>
    public Stage Stage { get; private set; } = new("Starting", new Progress(), InBytes: false);

    public async Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        try
        {
            var result = await work();
            RequireUnchanged();
            cancellation.ThrowIfCancellationRequested();
            Notes.AddRange(Outputs.Commit());
            return result;
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Unavailable)
        {
            throw new BinSketchException(
                error.Kind,
                $"A temporary file could not be written in '{plan.Options.ScratchDirectory}', so nothing was written. "
                    + $"Free some disk space there, or name another folder with {Option("tempDir")}.",
                error
            );
        }
        catch (Exception error) when (error is BinSketchException or FileNotFoundException)
        {
            // A file that is being written looks damaged, and that is the better explanation.
            RequireUnchanged();
            throw;
        }
    }

    /// <summary>Opens, checks and loads the sources, for a command that has nothing to do in between.</summary>
    public async Task<Corpus> LoadAsync()
    {
        await OpenAsync();
        await CheckAsync(plan.Options, writesSources: false);
        return Load(plan.Options);
    }

    /// <summary>Reads a file that is no source.</summary>
    public async Task<T> ReadSideFileAsync<T>(string path, Func<FileContent, T> read)
    {
        var scratch = plan.Options.ScratchDirectory;
        await using var input = await InputFile.OpenAsync(path, standardInput: null, scratch, cancellation);
        return read(new FileContent(input, path, new ReadLimits(), scratch));
    }

    public async Task OpenAsync()
    {
        await OpenAsync(plan.Sources, isReference: false, plan.Reading);
        await OpenAsync(plan.References, isReference: true, plan.ReferenceReading ?? plan.Reading);
        ChooseReferenceIds();
    }

    public async Task CheckAsync(CorpusOptions options, bool writesSources)
    {
        Notes.AddRange(
            new ReferenceColumns(Sources, cancellation).ChooseTexts(plan.ReferenceReading?.TextColumns ?? [])
        );
        Begin("Checking", Sources);
        var textColumns = new UnlikeTextColumns(Sources, plan.Reading.TextColumns);
        await Parallel.ForEachAsync(Sources, cancellation, (source, stop) =>
        {
            textColumns.Check(source, CheckSource, stop);
            return ValueTask.CompletedTask;

            void CheckSource() => source.Guard(() => source.Check(options, writesSources && !source.IsReference, stop));
        });
        FingerprintKind.RequireSame(
            Sources.OfType<RecordsSource>().Select(file => (file.Name, file.File.Fingerprints))
        );
        Notes.AddRange(textColumns.Finish());
    }

    public Corpus Load(CorpusOptions options)
    {
        Begin("Reading", Sources);
        var corpus = Hold(Corpus.Load(Sources, options, cancellation));
        Records = corpus.Records;
        Notes.AddRange(CorpusNotes.Of(plan, corpus));
        return corpus;
    }

    /// <summary>Starts a stage that reads some sources, and counts their bytes.</summary>
    public void Begin(string label, List<CorpusSource> sources)
    {
        Stage = new(label, new Progress(), InBytes: true);
        sources.ForEach(source => source.CountIn(Stage.Progress));
    }

    /// <summary>Runs a stage whose only I/O is on scratch files.</summary>
    public T Compute<T>(string label, Func<JobContext, T> work)
    {
        Stage = new(label, new Progress(), InBytes: false);
        return ScratchFile.Guard(() => work(plan.Options.NewJob(Stage.Progress, cancellation)));
    }

    public T Hold<T>(T resource)
        where T : IDisposable
    {
        _held.Add(resource);
        return resource;
    }

    public void Dispose()
    {
        Outputs.Dispose();
        _held.ForEach(resource => resource.Dispose());
    }

    private async Task OpenAsync(List<ListedSource> sources, bool isReference, ImportOptions reading)
    {
        var scratch = plan.Options.ScratchDirectory;
        var ofTexts = plan.SkipsUnreadableTexts ? reading with { OnError = OnError.Skip } : reading;
        foreach (var listed in sources)
        {
            if (listed.Texts is not null)
            {
                Sources.Add(Hold(new TextsSource(listed, isReference, ofTexts)));
                continue;
            }

            var input = Hold(await InputFile.OpenAsync(listed.Path, standardInput, scratch, cancellation));
            input.Release();
            Sources.Add(new RecordsSource(listed, isReference, reading, input, new ReadLimits(long.MaxValue), scratch));
        }
    }

    private void ChooseReferenceIds()
    {
        var references = new ReferenceColumns(Sources, cancellation);
        if (plan.ReferenceIdColumns is not [] && references.ChooseIds(plan.ReferenceIdColumns) is [var unused, ..])
        {
            throw BinSketchException.Invalid(
                $"No reference has a value in '{Excerpt.Of(unused)}'. Correct {Option("againstIdColumn")}."
            );
        }

        // A test set that is read as the corpus is need not have the corpus's ids.
        if (
            plan is
            { ReferenceIdColumns: [], ReferenceReading: null, Options.KeepsWordOrder: true, Reading.IdColumn: { } id }
        )
        {
            references.ChooseIds([id]);
        }
    }

    private void RequireUnchanged() => Sources.ForEach(source => source.RequireUnchanged());
}

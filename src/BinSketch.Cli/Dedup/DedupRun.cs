using BinSketch.Cli.Output;
using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;
using BinSketch.Files.Sources;
using BinSketch.Model;
using BinSketch.Scratch;

namespace BinSketch.Cli.Dedup;

/// <summary>The phases of 'dedup': check every source, read them, compare the records, and write the outputs.</summary>
internal sealed class DedupRun(DedupPlan plan, Terminal terminal, CancellationToken cancellation) : IDisposable
{
    private readonly List<CorpusSource> _sources = [];
    private readonly List<string> _notes = [];

    private IEnumerable<CorpusSource> OwnSources => _sources.Where(source => !source.IsReference);

    public async Task<DedupSummary> RunAsync()
    {
        using var writer = new DedupWriter(plan);
        try
        {
            writer.Open();
            await OpenAsync(plan.Sources, isReference: false, plan.Reading);
            await OpenAsync(plan.References, isReference: true, plan.ReferenceReading);
            var summary = await ProgressBar.ShowAsync(terminal, progress => RunPhasesAsync(writer, progress));
            RequireUnchanged();
            cancellation.ThrowIfCancellationRequested();
            writer.Commit();
            return summary;
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Unavailable)
        {
            throw new IOException(
                $"A temporary file could not be written in '{plan.Corpus.ScratchDirectory}', so nothing was written. "
                    + "Free some disk space there, or name another folder with --temp-dir.",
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

    public void Dispose() => _sources.ForEach(source => source.Dispose());

    private async Task OpenAsync(List<ListedSource> sources, bool isReference, ImportOptions reading)
    {
        foreach (var listed in sources)
        {
            if (listed.Texts is not null)
            {
                _sources.Add(new TextsSource(listed, isReference, reading));
                continue;
            }

            var input = await InputFile.OpenAsync(
                listed.Path,
                terminal.PipedInput,
                plan.Corpus.ScratchDirectory,
                cancellation
            );
            input.Release();
            _sources.Add(new RecordsSource(listed, isReference, input, reading, plan.Corpus));
        }
    }

    private async Task<DedupSummary> RunPhasesAsync(DedupWriter writer, ProgressBar progress)
    {
        await progress.FollowBytesAsync("Checking", bytes =>
        {
            CountIn(bytes, _sources);
            return Parallel.ForEachAsync(_sources, cancellation, Check);
        });
        if (writer.CheckFormats(OwnSources) is { } warning)
        {
            _notes.Add(warning);
        }

        using var corpus = await progress.FollowAsync("Reading", Load, inBytes: true);
        var duplicates = await progress.FollowAsync("Comparing", steps =>
            ScratchFile.Guard(() => CorpusDuplicates.Find(corpus, steps, cancellation))
        );
        await progress.FollowBytesAsync("Writing", bytes =>
        {
            CountIn(bytes, plan.WritesRecords ? OwnSources : []);
            return writer.WriteAsync(corpus, duplicates, cancellation);
        });
        return new(
            corpus,
            duplicates,
            [.. _notes, .. DedupNotes.Of(plan, corpus), .. DedupNotes.OnResult(plan, corpus, duplicates, cancellation)]
        );
    }

    private ValueTask Check(CorpusSource source, CancellationToken stop)
    {
        try
        {
            source.Check(plan.WritesRecords && !source.IsReference, stop);
            return ValueTask.CompletedTask;
        }
        catch (BinSketchException error) when (error.Kind != ErrorKind.Unavailable)
        {
            throw error.At(source.Name);
        }
    }

    private Corpus Load(Progress bytes)
    {
        CountIn(bytes, _sources);
        return Corpus.Load(_sources, plan.Corpus, cancellation);
    }

    private static void CountIn(Progress bytes, IEnumerable<CorpusSource> sources)
    {
        foreach (var source in sources)
        {
            source.CountIn(bytes);
        }
    }

    private void RequireUnchanged() => _sources.ForEach(source => source.RequireUnchanged());
}

using BinSketch.Files.Corpora;
using BinSketch.Files.Cutting;
using BinSketch.Files.Outputs;
using BinSketch.Files.Sources;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Rewriting;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Dedup;

/// <summary>Writes the outputs of 'dedup'.</summary>
internal sealed class DedupWriter
{
    private readonly DedupPlan _plan;
    private readonly OutputSet? _outputs;
    private readonly OutputFile? _joined;
    private readonly OutputFile? _groups;
    private readonly OutputFile? _assignments;

    /// <summary>The workbooks that become CSV in the output folder.</summary>
    private readonly Dictionary<CorpusSource, KeptRecordsFile> _converted = [];
    private readonly Dictionary<CorpusSource, Filler> _fillers = [];
    private KeptRecordsFile? _joinedRecords;

    /// <summary>Opens no file, for a caller that takes the one output from <see cref="WriteKept"/>.</summary>
    public DedupWriter(DedupPlan plan) => _plan = plan;

    /// <summary>Throws if an output could not be written.</summary>
    public DedupWriter(DedupPlan plan, OutputSet outputs)
    {
        _plan = plan;
        _outputs = outputs;

        // The other outputs may lie in this folder.
        if (plan.OutputFolder is not null)
        {
            outputs.AddFolder(plan.OutputFolder);
        }

        _joined = outputs.AddIfNamed(plan.Output);
        _groups = outputs.AddIfNamed(plan.Groups);
        _assignments = outputs.AddIfNamed(plan.Assignments);
    }

    private OutputSet Outputs => _outputs ?? throw new InvalidOperationException("The writer has no files.");

    /// <summary>Throws if the checked sources do not fit the one output. Returns the notes on the outputs.</summary>
    public List<Notice> CheckFormats(List<CorpusSource> sources, CancellationToken cancellation)
    {
        if (_plan.Fills)
        {
            sources.ForEach(RequireRows);
        }

        if (_plan.Output is not null)
        {
            _joinedRecords = new KeptRecordsFile(_plan.Output, [.. sources.Cast<RecordsSource>()], cancellation);
            if (_plan.Rules.Paragraphs is not null && _joinedRecords.IsConverted)
            {
                throw BinSketchException.Invalid(
                    $"Paragraphs are cut only in a source's own format, and '{_plan.Output}' would be a new table. "
                        + $"Use {Option("outputDir")}, which writes each source in its own format."
                );
            }

            FindFillers(sources);
            return _joinedRecords.Notes;
        }

        if (_plan.OutputFolder is null)
        {
            return [];
        }

        foreach (var (source, name) in sources.Zip(_plan.OutputNames()))
        {
            if (BecomesCsv(source, name))
            {
                _converted[source] = new KeptRecordsFile(name, [(RecordsSource)source], cancellation);
            }
        }

        FindFillers(sources);
        var notes = ShardOutputs.NotesOnCopies(sources);
        if (_converted.Count > 0)
        {
            notes.Add(
                $"Workbooks were saved as CSV, without their other sheets and formats. Add "
                    + $"{Set("keepWorkbooks", "true")} to save them as workbooks."
            );
        }

        return notes;
    }

    /// <summary>Fills the keepers' gaps if the plan says so, and returns the notes on that.</summary>
    public List<Notice> Fill(CorpusDuplicates duplicates, CancellationToken cancellation) =>
        _plan.Fills ? KeeperGaps.Fill(duplicates, _fillers, cancellation) : [];

    /// <summary>Writes the content of the one output, without compression. The target stays open.</summary>
    public void WriteKept(Stream target, CorpusDuplicates duplicates, CancellationToken cancellation)
    {
        var partOf = duplicates.Corpus.Parts.ToDictionary(part => part.Source);
        _joinedRecords!.Write(target, source => duplicates.DroppedFrom(partOf[source]), cancellation);
    }

    public async Task WriteAsync(CorpusDuplicates duplicates, CancellationToken cancellation)
    {
        Outputs.Notes.AddRange(Fill(duplicates, cancellation));
        var parts = duplicates.Corpus.Parts.FindAll(part => !part.Source.IsReference);
        foreach (var part in _plan.WritesRecords ? parts : [])
        {
            if (part.Source is RecordsSource records && duplicates.EditsOf(part) is { } edits)
            {
                records.Rewriter.Edits = edits;
            }
        }

        if (_joined is not null)
        {
            await _joined.WriteAsync(target => WriteKept(target, duplicates, cancellation));
        }

        if (_plan.OutputFolder is not null)
        {
            var writes = parts
                .Zip(_plan.OutputNames())
                .SelectMany(entry => WritesOf(entry.First, entry.Second, duplicates, cancellation))
                .Concat(WritesOfSideFiles(duplicates))
                .ToList();
            await Parallel.ForEachAsync(writes, cancellation, async (write, _) => await write());
        }

        var groups = duplicates.Groups(cancellation);
        var csv = ResultCsv.Lines(groups, duplicates.HasSeveralSources, withReasons: duplicates.Matches is not null);
        await ResultFiles.WriteAsync(_groups, new { groups }, csv, cancellation);

        if (_assignments is not null)
        {
            var lines = ResultCsv.Lines(duplicates.Assignments(), withLikelyGroups: _plan.UsesProfile);
            await ResultFiles.WriteCsvAsync(_assignments, lines, cancellation);
        }
    }

    private static void RequireRows(CorpusSource source)
    {
        if (source is not (RecordsSource { File.HasRows: true } or RecordsSource { Rewriter.IsBlank: true }))
        {
            throw BinSketchException.Invalid(
                $"The records of '{source.Name}' are not rows of a table, so they have no cells to fill. "
                    + $"Remove {Option("fill")}."
            );
        }
    }

    /// <summary>Throws if cells are to be filled, and a source is written in a format that cannot be.</summary>
    private void FindFillers(List<CorpusSource> sources)
    {
        if (!_plan.Fills)
        {
            return;
        }

        foreach (var source in sources.Cast<RecordsSource>().Where(source => !source.Rewriter.IsBlank))
        {
            var file = _joinedRecords ?? _converted.GetValueOrDefault(source);
            _fillers[source] = (file is null ? source.Rewriter.Filler : file.FillerOf(source))
                ?? throw BinSketchException.Invalid(
                    $"'{source.Name}' ({source.FormatName}) cannot be filled in its own format. Name an "
                        + $"{Option("output")} that ends in .xlsx, or remove {Option("fill")}."
                );
        }
    }

    private bool BecomesCsv(CorpusSource source, string name) =>
        source is RecordsSource { Rewriter: WorkbookRewriter }
        && !_plan.KeepsWorkbooks
        && !OutputNames.IsWorkbook(name);

    /// <summary>The work of writing one source below the output folder, in parts that may run at once.</summary>
    private IEnumerable<Func<Task>> WritesOf(
        CorpusPart part,
        string name,
        CorpusDuplicates duplicates,
        CancellationToken cancellation
    )
    {
        if (part.Source is RecordsSource records)
        {
            var file = Outputs.AddBelow(_plan.OutputFolder!, name);
            yield return async () =>
            {
                await file.WriteAsync(
                    target => Compressions.Write(target, records.File.Compression, records.File.ContentName, Write),
                    Compression.None
                );
                records.Release();
            };
            yield break;

            void Write(Stream content)
            {
                var dropped = duplicates.DroppedFrom(part);
                if (_converted.TryGetValue(records, out var csv))
                {
                    csv.Write(content, _ => dropped, cancellation);
                }
                else
                {
                    ShardOutputs.WriteCopy(content, records, dropped, cancellation);
                }
            }
        }

        var texts = (TextsSource)part.Source;
        foreach (var ordinal in part.Ordinals.Where(ordinal => !duplicates.Links.IsDropped(ordinal)))
        {
            foreach (var original in texts.Texts[ordinal - part.Start].Files)
            {
                var file = Outputs.AddBelow(_plan.OutputFolder!, texts.Listed.NameBelow(name, original));
                yield return () => file.WriteAsync(target => WriteText(ordinal, original, target), Compression.None);
            }
        }

        void WriteText(int ordinal, ListedFile original, Stream target)
        {
            if (duplicates.Cuts is { } cuts && cuts.IsShortened(ordinal))
            {
                new TextFileEditor(texts, cancellation).Write(original, text => cuts.Shorten(ordinal, text), target);
            }
            else
            {
                texts.Copy(original, target);
            }
        }
    }

    private IEnumerable<Func<Task>> WritesOfSideFiles(CorpusDuplicates duplicates)
    {
        ulong? dropped = null;
        foreach (var side in _plan.Corpus.Sources.SelectMany(source => source.SideFiles))
        {
            dropped ??= ShardOutputs.HashOfDropped(duplicates);
            var content = side.Content(dropped.Value);
            var file = Outputs.AddBelow(_plan.OutputFolder!, side.Name);
            yield return () => file.WriteAsync(target => target.Write(content));
        }
    }
}

using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Dedup;

/// <summary>Writes the outputs of 'dedup'.</summary>
internal sealed class DedupWriter
{
    private readonly DedupPlan _plan;
    private readonly OutputSet _outputs;
    private readonly OutputFile? _joined;
    private readonly OutputFile? _groups;
    private readonly OutputFile? _assignments;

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

    /// <summary>
    /// Throws if the checked sources do not fit the one output. Returns a warning on its name, or null.
    /// </summary>
    public string? CheckFormats(IEnumerable<CorpusSource> sources)
    {
        if (_plan.Output is null)
        {
            return null;
        }

        var files = sources.Cast<RecordsSource>().ToList();
        Rewriter.RequireJoinable(files.ConvertAll(file => (file.Name, file.Rewriter)));
        var filled = files.Find(file => !file.Rewriter.IsBlank);
        var format = (filled ?? files[0]).Rewriter.OutputFormat;
        var warning = OutputNames.Compare(_plan.Output, format, (filled ?? files[0]).Listed.Path);
        return filled is null ? null : warning;
    }

    public async Task WriteAsync(CorpusDuplicates duplicates, CancellationToken cancellation)
    {
        var parts = duplicates.Corpus.Parts.FindAll(part => !part.Source.IsReference);
        if (_joined is not null)
        {
            var files = parts.ConvertAll(part => (((RecordsSource)part.Source).Rewriter, DroppedFrom(part)));
            await _joined.WriteAsync(target => Rewriter.WriteJoined(target, files, cancellation));
        }

        if (_plan.OutputFolder is not null)
        {
            var writes = parts
                .Zip(_plan.OutputNames())
                .SelectMany(entry => WritesOf(entry.First, entry.Second, duplicates, cancellation))
                .ToList();
            await Parallel.ForEachAsync(writes, cancellation, async (write, _) => await write());
        }

        var groups = duplicates.Groups(cancellation);
        var csv = ResultCsv.Lines(groups, duplicates.HasSeveralSources);
        await ResultFiles.WriteAsync(_groups, new { groups }, csv, cancellation);

        if (_assignments is not null)
        {
            await ResultFiles.WriteCsvAsync(_assignments, ResultCsv.Lines(duplicates.Assignments()), cancellation);
        }

        // The sources are joined in order, so when one is asked for its records the one before can be closed.
        IEnumerable<RecordPlace> DroppedFrom(CorpusPart part)
        {
            if (parts.IndexOf(part) is > 0 and var index)
            {
                ((RecordsSource)parts[index - 1].Source).Release();
            }

            foreach (var place in duplicates.DroppedFrom(part))
            {
                yield return place;
            }
        }
    }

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
            var file = _outputs.AddBelow(_plan.OutputFolder!, name);
            yield return async () =>
            {
                await file.WriteAsync(
                    target => Compressions.Write(target, records.File.Compression, records.File.ContentName, Write),
                    Compression.None
                );
                records.Release();
            };
            yield break;

            void Write(Stream content) => records.Rewriter.Write(content, duplicates.DroppedFrom(part), cancellation);
        }

        var texts = (TextsSource)part.Source;
        foreach (var (index, textName) in texts.Listed.NamesBelow(name).Index())
        {
            if (!duplicates.Links.IsDropped(part.Start + index))
            {
                var file = _outputs.AddBelow(_plan.OutputFolder!, textName);
                yield return () => file.WriteAsync(target => texts.Copy(index, target), Compression.None);
            }
        }
    }
}

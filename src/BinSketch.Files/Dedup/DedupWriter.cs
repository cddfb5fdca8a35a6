using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Dedup;

/// <summary>Writes the outputs of 'dedup'. Unless it is committed, disposing it leaves none of them.</summary>
internal sealed class DedupWriter(DedupPlan plan) : IDisposable
{
    private readonly OutputSet _outputs = new();
    private OutputFile? _joined;
    private OutputFile? _groups;
    private OutputFile? _assignments;

    /// <summary>Throws if an output could not be written.</summary>
    public void Open()
    {
        // The other outputs may lie in this folder.
        if (plan.OutputFolder is not null)
        {
            _outputs.AddFolder(plan.OutputFolder);
        }

        _joined = plan.Output is null ? null : _outputs.Add(plan.Output);
        _groups = plan.Groups is null ? null : _outputs.Add(plan.Groups);
        _assignments = plan.Assignments is null ? null : _outputs.Add(plan.Assignments);
    }

    /// <summary>
    /// Throws if the checked sources do not fit the one output. Returns a warning on its name, or null.
    /// </summary>
    public string? CheckFormats(IEnumerable<CorpusSource> sources)
    {
        if (plan.Output is null)
        {
            return null;
        }

        var files = sources.Cast<RecordsSource>().ToList();
        Rewriter.RequireJoinable(files.ConvertAll(file => (file.Name, file.Rewriter)));
        var filled = files.Find(file => !file.Rewriter.IsBlank);
        var format = (filled ?? files[0]).Rewriter.OutputFormat;
        var warning = OutputNames.Compare(plan.Output, format, (filled ?? files[0]).Listed.Path);
        return filled is null ? null : warning;
    }

    public async Task WriteAsync(Corpus corpus, CorpusDuplicates duplicates, CancellationToken cancellation)
    {
        var parts = corpus.Parts.FindAll(part => !part.Source.IsReference);
        if (_joined is not null)
        {
            var files = parts.ConvertAll(part => (((RecordsSource)part.Source).Rewriter, DroppedFrom(part)));
            await _joined.WriteAsync(target => Rewriter.WriteJoined(target, files, cancellation));
        }

        if (plan.OutputFolder is not null)
        {
            var writes = parts
                .Zip(plan.OutputNames())
                .SelectMany(entry => WritesOf(entry.First, entry.Second, duplicates, cancellation))
                .ToList();
            await Parallel.ForEachAsync(writes, cancellation, async (write, _) => await write());
        }

        if (_groups is not null)
        {
            var csv = ResultCsv.Lines(duplicates.Groups(), duplicates.HasSeveralSources);
            await ResultFiles.WriteAsync(_groups, new { Groups = duplicates.Groups() }, csv, cancellation);
        }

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

    public void Commit() => _outputs.Commit();

    public void Dispose() => _outputs.Dispose();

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
            var file = _outputs.AddBelow(plan.OutputFolder!, name);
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
            if (!duplicates.IsDropped(part.Start + index))
            {
                var file = _outputs.AddBelow(plan.OutputFolder!, textName);
                yield return () => file.WriteAsync(target => texts.Copy(index, target), Compression.None);
            }
        }
    }
}

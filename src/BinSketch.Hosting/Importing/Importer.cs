using BinSketch.Engine;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;
using BinSketch.Hosting.Dumps;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;

namespace BinSketch.Hosting.Importing;

/// <summary>
/// Stores a file in two steps. The first reads, checks and sketches all of it into a <see cref="Spool"/>, and blocks no
/// other write. The second is one transaction, so a failure or a crash at any point stores nothing.
/// </summary>
internal sealed class Importer(ICatalog catalog, ReadLimits limits, string scratchDirectory)
{
    /// <param name="collection">The collection's name.</param>
    /// <param name="content">The whole file, seekable.</param>
    /// <param name="fileName">A hint for detection.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="cancellation">Undoes the import, until it commits.</param>
    public async Task<ImportResult> ImportAsync(
        string collection,
        Stream content,
        string? fileName,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        Admission.CriteriaOf(options.SkipSimilar, (await catalog.GetAsync(collection)).Definition);
        var file = await OnOwnThread(() =>
            DataFile.Open(content, options, limits, scratchDirectory, fileName, cancellation)
        );
        //BLANK
        // The catalog returns no counts if the collection changed while the file was sketched. Then sketch it again.
        while (true)
        {
            var target = await catalog.GetAsync(collection);
            var bad = new BadRecords(options.OnError);
            using var spool = new Spool(scratchDirectory);
            var isEmpty = await target.IsEmptyAsync();
            var settings = await OnOwnThread(() => Stage(file, target.Sketcher, isEmpty, spool, bad, cancellation));
            var write = Admission.OfImport(target.Sketcher, settings, spool.Read(), options.SkipSimilar, cancellation);
            var counts = await catalog.ImportAsync(target, write);
            if (counts is not null)
            {
                Notice[] notices = [.. file.Notices, .. NoteOnSettings(target.Definition, settings)];
                return new()
                {
                    Format = file.Format,
                    Created = counts[(int)WriteStatus.Created],
                    Replaced = counts[(int)WriteStatus.Replaced],
                    Skipped = bad.Count + counts[(int)WriteStatus.Duplicate],
                    Duplicates = counts[(int)WriteStatus.Duplicate],
                    IdPrefix = file.IdPrefix,
                    Errors = bad.First,
                    Notes = notices.Messages(),
                    Notices = notices,
                    Columns = file.Columns,
                };
            }
        }
    }

    /// <summary>Reads a file as an import would, and stores nothing.</summary>
    public async Task<FileInspection> InspectAsync(
        string collection,
        Stream content,
        string? fileName,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        var text = (await catalog.GetAsync(collection)).Definition.Text;
        var file = new FileContent(content, fileName, limits, scratchDirectory);
        return await OnOwnThread(() => Inspector.Inspect(file, options, text, cancellation));
    }

    /// <summary>An empty collection takes the settings of a dump, which whoever chose its own must be told.</summary>
    private static Notice[] NoteOnSettings(CollectionDefinition before, CollectionDefinition? dump)
    {
        if (dump is null || Definitions.Differences(before, dump) is not [_, ..] differences)
        {
            return [];
        }

        var advice =
            before.KeepContent && !dump.KeepContent
                ? "The dump has no content, so the collection keeps none. For that, import the original files."
                : "For other settings, import the original files, or copy the collection if it keeps content.";
        var note = Notice.Of(
            NoticeCode.SettingsReplaced,
            $"The collection '{before.Name}' was empty, and now has the dump's settings in place of its own. "
                + $"They differ in {string.Join(", ", differences)}. {advice}"
        );
        return [note];
    }

    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        OwnThread.RunAsync(() => ScratchFile.Guard(work), CancellationToken.None);

    private static void Stage<T>(long line, T record, Func<T, SketchedDocument> prepare, Spool spool, BadRecords bad)
    {
        try
        {
            spool.Add(prepare(record));
        }
        catch (BinSketchException error)
        {
            bad.Add(line, error.Notice, error.Kind);
        }
    }

    /// <summary>
    /// Fills the spool. Returns the collection settings that a dump carries, or null for any other file.
    /// </summary>
    private CollectionDefinition? Stage(
        DataFile file,
        Sketcher target,
        bool isEmpty,
        Spool spool,
        BadRecords bad,
        CancellationToken cancellation
    )
    {
        CollectionDefinition? settings = null;
        if (file.Format == FileFormat.Dump)
        {
            using var lines = new LineReader(file.OpenUtf8(), limits, cancellation);
            var dump = new DumpReader(lines, target.Definition.Name, target.Quotas);
            var differences = Definitions.Differences(target.Definition, dump.Definition);
            if (differences is not [] && !isEmpty)
            {
                throw Definitions.Conflict(target.Definition.Name, differences);
            }

            settings = dump.Definition;
            while (dump.Next())
            {
                Stage(lines.Number, dump, reader => reader.Current(), spool, bad);
            }
        }
        else
        {
            Func<Document, SketchedDocument> prepare = target.Prepare;
            foreach (var record in file.Read(cancellation))
            {
                if (record.Document is null)
                {
                    bad.Add(record.Line, record.Fault!);
                }
                else
                {
                    Stage(record.Line, record.Document, prepare, spool, bad);
                }
            }
        }

        spool.Flush();
        return settings;
    }
}

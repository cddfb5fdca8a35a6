using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Model;
using BinSketch.Wire.Json;

namespace BinSketch.Files.Corpora;

/// <summary>A file of records. It is open only while it is being read.</summary>
internal sealed class RecordsSource(
    ListedSource listed,
    bool isReference,
    ImportOptions reading,
    InputFile input,
    ReadLimits limits,
    string scratchDirectory
) : CorpusSource(listed, isReference, reading)
{
    private DataFile? _file;
    private Rewriter? _rewriter;

    public FileContent Content { get; } = new(input, listed.Path, limits, scratchDirectory) { Shard = listed.Shard };

    public DataFile File => _file ?? throw new InvalidOperationException("The source has not been checked.");

    public Rewriter Rewriter => _rewriter ?? throw new InvalidOperationException("The source is not to be written.");

    public override IReadOnlyList<Notice> Notes => [.. Listed.Notes, .. File.Notices];

    public override string FormatName => EnumNames.NameOf(File.Format);

    public override void CountIn(Progress progress) => input.CountIn(progress);

    public override FileProfile Profile(CancellationToken cancellation) =>
        Released(Profiler.Of(Content, Reading, cancellation).Profile);

    public override FileInspection Inspect(TextOptions text, CancellationToken cancellation) =>
        Released(Inspector.Inspect(Content, Reading, text, cancellation));

    public override void Check(CorpusOptions options, bool willBeWritten, CancellationToken cancellation)
    {
        var needed = Content.Limits with
        {
            DropsMetadata = options.Labels is null,
            KeepsCells = options.KeepsFullest || Reading.ReadsList,
            KeptColumns = options.ColumnsOf(IsReference),
        };
        var content = Content with { Limits = needed };
        _file = options.Labels?.TryOpen(content, Reading, cancellation) ?? content.OpenRecords(Reading, cancellation);
        _rewriter = willBeWritten ? _file.OpenRewriter(cancellation) : null;
        if (options.Paragraphs is not null)
        {
            _rewriter?.RequireEditableText(cancellation);
        }

        Release();
    }

    public override IEnumerable<FileRecord> Read(CancellationToken cancellation)
    {
        foreach (var record in File.Read(cancellation))
        {
            yield return record;
        }

        Release();
    }

    /// <summary>The file as rows of cells. Throws if its records have no columns.</summary>
    public SourceTable OpenTable(CancellationToken cancellation) =>
        File.Grid ?? Guard(() => Released(Content.OpenWithCells(Reading, cancellation).OpenRecordTable(cancellation)));

    /// <summary>Closes the file until it is next read.</summary>
    public void Release() => input.Release();

    public override void RequireUnchanged() => input.RequireUnchanged();

    private T Released<T>(T result)
    {
        Release();
        return result;
    }
}

using BinSketch.Files.Corpora;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Model;
using BinSketch.Wire.Json;

namespace BinSketch.Files.Dedup;

/// <summary>A file of records. It is open only while it is being read.</summary>
internal sealed class RecordsSource(
    ListedSource listed,
    bool isReference,
    InputFile input,
    ImportOptions reading,
    CorpusOptions corpus
) : CorpusSource(listed, isReference, reading.OnError)
{
    private DataFile? _file;
    private Rewriter? _rewriter;

    public DataFile File => _file ?? throw new InvalidOperationException("The source has not been checked.");

    public Rewriter Rewriter => _rewriter ?? throw new InvalidOperationException("The source is not to be written.");

    public override string FormatName => EnumNames.NameOf(File.Format);

    public override long Bytes => input.Length;

    public override void CountIn(Progress progress)
    {
        progress.Expect(Bytes);
        input.CountIn(progress);
    }

    public override void Check(bool willBeWritten, CancellationToken cancellation)
    {
        var limits = new ReadLimits(MaxBytes: long.MaxValue)
        {
            DropsMetadata = true,
            KeptColumns = corpus.ColumnsOf(IsReference),
        };
        _file = LocalRecords.Open(input, Listed.Path, reading, limits, corpus.ScratchDirectory, cancellation);
        _rewriter = willBeWritten ? _file.OpenRewriter(cancellation) : null;
        input.Release();
    }

    public override IEnumerable<FileRecord> Read(CancellationToken cancellation)
    {
        foreach (var record in File.Read(cancellation))
        {
            yield return record;
        }

        Notes.AddRange(File.Notices);
        input.Release();
    }

    /// <summary>Closes the file until it is next read.</summary>
    public void Release() => input.Release();

    public override void RequireUnchanged() => input.RequireUnchanged();

    public override void Dispose()
    {
        input.Dispose();
        base.Dispose();
    }
}

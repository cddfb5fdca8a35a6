using BinSketch.Files.Corpora;
using BinSketch.Files.Sources;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Dedup;

/// <summary>A source or a reference of 'dedup': a file of records, or a folder of texts.</summary>
internal abstract class CorpusSource(ListedSource listed, bool isReference, OnError onError)
    : IRecordSource,
        IDisposable
{
    public ListedSource Listed => listed;

    public string Name => listed.Name;

    public bool IsReference => isReference;

    public BadRecords Bad { get; } = new(onError, "Nothing was written", "goes past bad records");

    public List<Notice> Notes { get; } = [];

    /// <summary>Known after <see cref="Check"/>.</summary>
    public abstract string FormatName { get; }

    /// <summary>Its size on disk.</summary>
    public abstract long Bytes { get; }

    /// <summary>Adds its size to a phase's total, and from now on counts there the bytes that are read.</summary>
    public abstract void CountIn(Progress progress);

    /// <summary>Finds out how to read it, and throws if it cannot be read, or cannot be written again.</summary>
    public abstract void Check(bool willBeWritten, CancellationToken cancellation);

    public abstract IEnumerable<FileRecord> Read(CancellationToken cancellation);

    /// <summary>Throws if it was written to during the run.</summary>
    public abstract void RequireUnchanged();

    public virtual void Dispose() { }
}

using BinSketch.Files.Sources;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Corpora;

/// <summary>One part of a corpus: a file of records, or a folder of texts.</summary>
internal abstract class CorpusSource(ListedSource listed, bool isReference, ImportOptions reading)
{
    public ListedSource Listed => listed;

    /// <summary>What messages and results call it.</summary>
    public string Name => listed.Name;

    /// <summary>Whether its records are only compared against, and never dropped.</summary>
    public bool IsReference => isReference;

    /// <summary>A profile may change it before <see cref="Check"/>.</summary>
    public ImportOptions Reading { get; set; } = reading;

    public BadRecords Bad { get; } =
        new(reading.OnError, "Nothing was written", "goes past bad records") { KeepsAll = listed.Texts is not null };

    /// <summary>Complete once it has been read.</summary>
    public abstract IReadOnlyList<Notice> Notes { get; }

    /// <summary>Known after <see cref="Check"/>.</summary>
    public abstract string FormatName { get; }

    /// <summary>Adds its size to a stage's total, and from now on counts there the bytes that are read.</summary>
    public abstract void CountIn(Progress progress);

    public abstract FileProfile Profile(CancellationToken cancellation);

    public abstract FileInspection Inspect(TextOptions text, CancellationToken cancellation);

    /// <summary>Finds out how to read it, and throws if it cannot be read, or cannot be written again.</summary>
    public abstract void Check(CorpusOptions options, bool willBeWritten, CancellationToken cancellation);

    /// <summary>The records, with the columns of the <see cref="CorpusOptions"/> as their metadata.</summary>
    public abstract IEnumerable<FileRecord> Read(CancellationToken cancellation);

    /// <summary>Throws if it was written to during the run.</summary>
    public abstract void RequireUnchanged();

    /// <summary>Does some work on it, and puts its name before any error that is the source's fault.</summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BinSketchException error) when (error.Kind != ErrorKind.Unavailable)
        {
            var option = Reading.ReadsKeys ? "by" : "textColumn";
            var named = error.At(Name);
            throw Reading.ReadsList ? named : named.Renaming("textColumn", isReference ? "againstTextColumn" : option);
        }
    }

    public void Guard(Action work) =>
        Guard(() =>
        {
            work();
            return true;
        });
}

using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Corpora;

/// <summary>A folder or a zip archive in which each file or hand-in is one record, or one document.</summary>
internal sealed class TextsSource(ListedSource listed, bool isReference, ImportOptions reading)
    : CorpusSource(listed, isReference, reading),
        IDisposable
{
    private readonly TextFolder _folder = new(listed, reading);
    private readonly Lazy<TextArchive> _archive = new(() => new TextArchive(listed.Path));
    private FileStamp[] _stamps = [];
    private Progress? _progress;

    /// <summary>One for each record.</summary>
    public IReadOnlyList<ListedText> Texts => Listing.Texts;

    public override IReadOnlyList<Notice> Notes => _folder.Notes;

    public override string FormatName => Listing.FormatName;

    private TextListing Listing => Listed.Texts!;

    private long Bytes => Listing.Bytes;

    public override void CountIn(Progress progress)
    {
        progress.Expect(Bytes);
        _progress = progress;
    }

    public override FileProfile Profile(CancellationToken cancellation)
    {
        var texts = Sample(cancellation).Select(record => record.Document?.Content.Text ?? "");
        return Profiler.Of([], texts.Select(text => new FileRow(0, 0, [], text, null)), Reading);
    }

    public override FileInspection Inspect(TextOptions text, CancellationToken cancellation) =>
        Inspector.Inspect(Sample(cancellation), text, () => Notes) with
        {
            Profile = Profile(cancellation).ToNotice(),
        };

    public override void Check(CorpusOptions options, bool willBeWritten, CancellationToken cancellation)
    {
        if (Texts.Count == 0)
        {
            throw BinSketchException.Invalid($"The folder has no file. Check its name and {Option("include")}.");
        }

        _stamps = [.. Listing.Paths.Select(FileStamp.Of)];
        _progress?.Advance(Bytes);
    }

    public override IEnumerable<FileRecord> Read(CancellationToken cancellation) =>
        _folder.Read(bytes => _progress?.Advance(bytes), fault => Bad.Add(0, fault), cancellation);

    /// <summary>Copies one of the files as it is. Opening an empty one could block, as it may be a pipe.</summary>
    public void Copy(ListedFile file, Stream target)
    {
        if (file.Entry is { } entry)
        {
            try
            {
                _archive.Value.Unpack(entry, target);
            }
            catch (BinSketchException error)
            {
                throw error.At($"{Name}: {file.Name} cannot be copied");
            }
        }
        else if (FileStamp.Of(file.Path).Length > 0)
        {
            using var content = File.OpenRead(file.Path);
            content.CopyTo(target);
        }

        _progress?.Advance(file.Bytes);
    }

    public override void RequireUnchanged()
    {
        foreach (var (stamp, path) in _stamps.Zip(Listing.Paths))
        {
            stamp.Require(path);
        }
    }

    public void Dispose()
    {
        if (_archive.IsValueCreated)
        {
            _archive.Value.Dispose();
        }
    }

    /// <summary>Reads the records for a look at them, which counts nothing.</summary>
    private IEnumerable<FileRecord> Sample(CancellationToken cancellation) =>
        _folder.Read(_ => { }, _ => { }, cancellation);
}

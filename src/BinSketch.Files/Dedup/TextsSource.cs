using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Dedup;

/// <summary>A folder in which each file is one record: a text, whose id is its path.</summary>
internal sealed class TextsSource(ListedSource listed, bool isReference, ImportOptions reading)
    : CorpusSource(listed, isReference, reading.OnError)
{
    private FileStamp[] _stamps = [];
    private Progress? _progress;

    public IReadOnlyList<(string Path, long Bytes)> Files => Listed.Texts!.Files;

    public override string FormatName => "folder";

    public override long Bytes => Files.Sum(file => file.Bytes);

    public override void CountIn(Progress progress)
    {
        progress.Expect(Bytes);
        _progress = progress;
    }

    public override void Check(bool willBeWritten, CancellationToken cancellation)
    {
        if (Files.Count == 0)
        {
            throw BinSketchException.Invalid("The folder has no file. Check its name and --include.");
        }

        _stamps = [.. Files.Select(file => FileStamp.Of(file.Path))];
        _progress?.Advance(Bytes);
    }

    public override IEnumerable<FileRecord> Read(CancellationToken cancellation)
    {
        var folder = new TextFolder(Listed.Path, reading);
        foreach (var (path, bytes) in Files)
        {
            var document = folder.Read(path, cancellation);
            _progress?.Advance(bytes);
            yield return new(0, 0, document, document is null ? (Wording)folder.Skipped[^1].Notice : null);
        }

        Notes.AddRange([.. Listed.Texts!.Notes, .. folder.Notes]);
    }

    /// <summary>Copies one of the files as it is. Opening an empty one could block, as it may be a pipe.</summary>
    public void Copy(int index, Stream target)
    {
        if (_stamps[index].Length > 0)
        {
            using var file = File.OpenRead(Files[index].Path);
            file.CopyTo(target);
        }

        _progress?.Advance(Files[index].Bytes);
    }

    public override void RequireUnchanged()
    {
        foreach (var (stamp, file) in _stamps.Zip(Files))
        {
            stamp.Require(file.Path);
        }
    }
}

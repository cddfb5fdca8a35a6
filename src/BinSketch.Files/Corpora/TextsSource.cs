using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Corpora;

/// <summary>A folder in which each file is one record: a text, whose id is its path.</summary>
internal sealed class TextsSource(ListedSource listed, bool isReference, ImportOptions reading)
    : CorpusSource(listed, isReference, reading)
{
    private FileStamp[] _stamps = [];
    private Progress? _progress;
    private TextFolder? _lastRead;

    public IReadOnlyList<(string Path, long Bytes)> Files => Listed.Texts!.Files;

    public override IReadOnlyList<Notice> Notes => _lastRead?.Notes ?? [];

    public override string FormatName => "folder";

    private long Bytes => Files.Sum(file => file.Bytes);

    public override void CountIn(Progress progress)
    {
        progress.Expect(Bytes);
        _progress = progress;
    }

    public override FileProfile Profile(CancellationToken cancellation)
    {
        var texts = Read(cancellation).Select(record => record.Document?.Content.Text ?? "");
        return Profiler.Of([], texts.Select(text => new FileRow(0, 0, [], text, null)), Reading);
    }

    public override FileInspection Inspect(TextOptions text, CancellationToken cancellation) =>
        Inspector.Inspect(Read(cancellation), text, () => Notes) with
        {
            Profile = Profile(cancellation).ToNotice(),
        };

    public override void Check(CorpusOptions options, bool willBeWritten, CancellationToken cancellation)
    {
        if (Files.Count == 0)
        {
            throw BinSketchException.Invalid($"The folder has no file. Check its name and {Option("include")}.");
        }

        _stamps = [.. Files.Select(file => FileStamp.Of(file.Path))];
        _progress?.Advance(Bytes);
    }

    public override IEnumerable<FileRecord> Read(CancellationToken cancellation)
    {
        _lastRead = new TextFolder(Listed, Reading);
        return _lastRead.Read(bytes => _progress?.Advance(bytes), cancellation);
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

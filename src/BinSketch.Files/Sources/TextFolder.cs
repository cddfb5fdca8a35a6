using BinSketch.Files.Paths;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Sources;

/// <summary>Reads each file of a folder as one text, whose id is its path.</summary>
internal sealed class TextFolder(ListedSource source, ImportOptions options)
{
    public List<Notice> Notes { get; } = [.. source.Texts!.Notes];

    /// <summary>Reports the size of each file once it is read. One that cannot be read is a bad record.</summary>
    public IEnumerable<FileRecord> Read(Action<long> advance, CancellationToken cancellation)
    {
        foreach (var (path, bytes) in source.Texts!.Files)
        {
            cancellation.ThrowIfCancellationRequested();
            var record = Read(path, cancellation);
            advance(bytes);
            yield return record;
        }
    }

    private FileRecord Read(string path, CancellationToken cancellation)
    {
        var name = SourceFolder.NameOf(source.Path, path);
        try
        {
            var id = options.IdPrefix + name;
            DocumentId.Validate(id);
            List<Notice> notes = [];
            using var file = FileStamp.IsEmptyOrPipe(path) ? null : File.OpenRead(path);
            var text = file is null ? "" : PlainText.Read(file, options.Encoding, notes, cancellation);
            Notes.AddRange(notes.Select(note => Notice.Of(NoticeCode.Note, $"{name}: {note}")));
            return new(0, 0, new Document(id, Content.FromText(text)), null);
        }
        catch (Exception error) when (error is BinSketchException or IOException or UnauthorizedAccessException)
        {
            var cause = error is BinSketchException refusal ? (Wording)refusal.Notice : error.Message;
            return new(0, 0, null, $"{name}: {cause}");
        }
    }
}

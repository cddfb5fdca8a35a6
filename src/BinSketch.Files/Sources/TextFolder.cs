using System.Text.Encodings.Web;
using System.Text.Json;
using BinSketch.Model;
using BinSketch.Wire.Requests;

namespace BinSketch.Files.Sources;

/// <summary>Turns a folder into JSON Lines, one document a file, so that one import stores all of it or none.</summary>
internal sealed class TextFolder(string root, ImportOptions options)
{
    /// <summary>The files that were left out, each with its cause.</summary>
    public List<ImportError> Skipped { get; } = [];

    public List<Notice> Notes { get; } = [];

    public void WriteTo(
        Stream lines,
        IReadOnlyList<(string Path, long Bytes)> files,
        Action<long> advance,
        CancellationToken cancellation
    )
    {
        using var json = new Utf8JsonWriter(lines, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        foreach (var (path, bytes) in files)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Read(path, cancellation) is { } document)
            {
                DocumentFields.Write(json, document);
                json.Flush();
                json.Reset();
                lines.WriteByte((byte)'\n');
            }

            advance(bytes);
        }

        if (files.Count == Skipped.Count)
        {
            throw BinSketchException.Invalid(
                "The folder has no text file to import. "
                    + (
                        Skipped is [var first, ..]
                            ? first.Notice
                            : (Wording)$"Check its name and {Mention.Option("include")}."
                    )
            );
        }
    }

    /// <summary>One file as a document. Returns null if it is unreadable and bad records are skipped.</summary>
    public Document? Read(string path, CancellationToken cancellation)
    {
        var name = SourceFolder.NameOf(root, path);
        try
        {
            var id = options.IdPrefix + name;
            DocumentId.Validate(id);

            // Opening a pipe would wait for ever. Like an empty file, it has no length.
            if (new FileInfo(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path).Length == 0)
            {
                return new(id, Content.FromText(""));
            }

            using var file = File.OpenRead(path);
            var notes = new List<Notice>();
            var text = PlainText.Read(file, options.Encoding, notes, cancellation);
            Notes.AddRange(notes.Select(note => Notice.Of(NoticeCode.Note, $"{name}: {note}")));
            return new(id, Content.FromText(text));
        }
        catch (Exception error) when (error is BinSketchException or IOException or UnauthorizedAccessException)
        {
            var cause = error is BinSketchException refusal ? (Wording)refusal.Notice : error.Message;
            if (options.OnError != OnError.Skip)
            {
                throw BinSketchException.Invalid(
                    NoticeCode.BadRecord,
                    $"{name}: {cause} To leave such files out, add {Mention.Set("onError", "skip")}, or "
                        + $"{Mention.Option("include")} with a pattern."
                );
            }

            Skipped.Add(ImportError.Of(0, $"{name}: {cause}"));
            return null;
        }
    }
}

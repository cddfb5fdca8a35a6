using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Wire.Requests;

namespace BinSketch.Files.Uploads;

/// <summary>
/// A source as JSON Lines in a temporary file, with a prefix before every id. One import stores all of it or none.
/// </summary>
internal sealed class SourceLines(string prefix, ImportOptions options) : IDisposable
{
    private BadRecords _bad = new(options.OnError);
    private IReadOnlyList<Notice> _notes = [];
    private DataFile? _file;

    public FileStream Lines { get; } = ScratchFile.Create(Path.GetTempPath());

    public void WriteTexts(ListedSource source, Action<long> advance, CancellationToken cancellation)
    {
        _bad = new(options.OnError) { KeepsAll = true };
        var folder = new TextFolder(source, options with { IdPrefix = "" });
        Write(folder.Read(advance, fault => _bad.Add(0, fault), cancellation));
        _notes = folder.Notes;
        if (Lines.Length == 0)
        {
            var cause = _bad.First is [var first, ..]
                ? first.Notice
                : (Wording)$"Check its name and {Option("include")}.";
            throw BinSketchException.Invalid($"The folder has no text file to import. {cause}");
        }
    }

    /// <summary>Without a prefix, the records get the ids that an import of the file itself gives them.</summary>
    public void WriteRecords(Stream content, string? name, Shard? shard, CancellationToken cancellation)
    {
        // The service adds the previews.
        var reading = options with { IdPrefix = prefix is "" ? options.IdPrefix : "", Preview = false };
        var limits = new ReadLimits(long.MaxValue);
        _file = DataFile.Open(content, reading, limits, Path.GetTempPath(), name, cancellation, shard);
        if (_file.Format == FileFormat.Dump)
        {
            throw BinSketchException.Invalid(
                prefix is ""
                    ? (Wording)$"A dump cannot take the columns of a partition. Name the file, and not its folder."
                    : $"A dump keeps its ids. Import it without {Option("qualifyIds")}."
            );
        }

        Write(_file.Read(cancellation));
        _notes = _file.Notices;
    }

    /// <summary>Turns the result of importing the lines into that of the source.</summary>
    public ImportResult Complete(ImportResult result) =>
        result with
        {
            Format = _file?.Format ?? result.Format,
            Columns = _file?.Columns ?? result.Columns,
            IdPrefix = prefix + _file?.IdPrefix,
            Skipped = result.Skipped + _bad.Count,
            Errors = [.. _bad.First.Concat(result.Errors).OrderBy(error => error.Line)],
            Notices = _file is null ? _notes : [.. _notes, .. result.Notices],
        };

    public void Dispose() => Lines.Dispose();

    /// <summary>Where it can, a record stays on its line, so that the service's errors name the right one.</summary>
    private void Write(IEnumerable<FileRecord> records)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        long line = 1;
        foreach (var record in records)
        {
            if (Qualify(record) is not { } document)
            {
                continue;
            }

            for (; line < record.Line; line++)
            {
                Lines.WriteByte((byte)'\n');
            }

            buffer.ResetWrittenCount();
            json.Reset();
            DocumentFields.Write(json, document);
            json.Flush();

            // Metadata is copied as it was written, which may be over several lines.
            foreach (var part in buffer.WrittenSpan.SplitAny("\r\n"u8))
            {
                Lines.Write(buffer.WrittenSpan[part]);
            }

            Lines.WriteByte((byte)'\n');
            line++;
        }

        Lines.Position = 0;
    }

    private Document? Qualify(FileRecord record)
    {
        try
        {
            var document = record.Document ?? throw BinSketchException.Invalid(record.Fault!);
            var id = prefix + document.Id;
            DocumentId.Validate(id);
            return document with { Id = id };
        }
        catch (BinSketchException error)
        {
            _bad.Add(record.Line, error.Notice);
            return null;
        }
    }
}

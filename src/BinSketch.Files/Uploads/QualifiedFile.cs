using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using BinSketch.Formats;
using BinSketch.Formats.Readers;
using BinSketch.Model;
using BinSketch.Wire.Requests;

namespace BinSketch.Files.Uploads;

/// <summary>Turns a file of records into JSON Lines, with a prefix before every id.</summary>
internal sealed class QualifiedFile
{
    private readonly DataFile _file;
    private readonly string _prefix;

    public QualifiedFile(
        Stream content,
        string? name,
        string prefix,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        // The service adds the previews.
        var reading = options with { IdPrefix = "", Preview = false };
        _file = DataFile.Open(content, reading, new(MaxBytes: long.MaxValue), Path.GetTempPath(), name, cancellation);
        _prefix = prefix;
        Bad = new BadRecords(options.OnError);
        if (_file.Format == FileFormat.Dump)
        {
            throw BinSketchException.Invalid(
                $"A dump keeps its ids. Import it without {Mention.Option("qualifyIds")}."
            );
        }
    }

    public FileFormat Format => _file.Format;

    public IReadOnlyList<FileColumn> Columns => _file.Columns;

    public IReadOnlyList<Notice> Notes => _file.Notices;

    public BadRecords Bad { get; }

    /// <summary>Where it can, a record stays on its line, so that the service's errors name the right one.</summary>
    public void WriteTo(Stream lines, CancellationToken cancellation)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        long line = 1;
        foreach (var record in _file.Read(cancellation))
        {
            if (Qualify(record) is not { } document)
            {
                continue;
            }

            for (; line < record.Line; line++)
            {
                lines.WriteByte((byte)'\n');
            }

            buffer.ResetWrittenCount();
            json.Reset();
            DocumentFields.Write(json, document);
            json.Flush();
            WriteAsOneLine(lines, buffer.WrittenSpan);
            line++;
        }
    }

    /// <summary>Metadata is copied as it was written, which may be over several lines.</summary>
    private static void WriteAsOneLine(Stream lines, ReadOnlySpan<byte> json)
    {
        foreach (var part in json.SplitAny("\r\n"u8))
        {
            lines.Write(json[part]);
        }

        lines.WriteByte((byte)'\n');
    }

    private Document? Qualify(FileRecord record)
    {
        try
        {
            var document = record.Document ?? throw BinSketchException.Invalid(record.Fault!);
            var id = _prefix + document.Id;
            DocumentId.Validate(id);
            return document with { Id = id };
        }
        catch (BinSketchException error)
        {
            Bad.Add(record.Line, error.Notice);
            return null;
        }
    }
}

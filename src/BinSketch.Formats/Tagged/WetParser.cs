using System.Buffers;
using System.Globalization;
using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// Common Crawl's WET, which is WARC with plain texts: headers, an empty line, and as many bytes as Content-Length
/// says. The records are those of the type conversion. Bytes of a text that are not UTF-8 are read as U+FFFD.
/// </summary>
internal sealed class WetParser(Stream file, ReadLimits limits)
{
    /// <summary>No header can have this name.</summary>
    public const string TextTag = ":text";

    private const int MaxHeaderLineBytes = 1 << 20;

    /// <summary>What may stand between two records: line endings, and the byte-order marks that editors add.</summary>
    private static ReadOnlySpan<byte> Gap => "\r\n \uFEFF"u8;

    /// <summary>Whether the content starts as any WARC file does.</summary>
    public bool IsWarc()
    {
        using var content = OpenContent();
        Span<byte> head = stackalloc byte[32];
        var count = content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return IsVersionLine(head[..count].TrimStart(Gap));
    }

    public Stream OpenContent() => new ContentStream(file, limits);

    public IEnumerable<TaggedRecord> Read(CancellationToken cancellation) => Read(withTexts: true, cancellation);

    /// <summary>The records without their texts, which is faster.</summary>
    public IEnumerable<TaggedRecord> ReadHeaders(CancellationToken cancellation) =>
        Read(withTexts: false, cancellation);

    private static bool IsVersionLine(ReadOnlySpan<byte> text) =>
        text.StartsWith("WARC/"u8) && text[5..] is [(byte)'0' or (byte)'1', (byte)'.', ..];

    private static BinSketchException Damaged(long line, string cause) =>
        BinSketchException.Invalid($"{Line(line)}: The WET file is cut off or damaged: {cause}. Download it again.");

    /// <summary>Whether the record holds a page's text. Throws if it belongs to another kind of WARC.</summary>
    private static bool IsText(TaggedRecord record, bool followsText) =>
        record.First("WARC-Type").ToLowerInvariant() switch
        {
            "conversion" => true,
            "warcinfo" => false,
            "metadata" when followsText => false,
            "" => throw Damaged(record.Line, "the record has no WARC-Type"),
            var type => throw BinSketchException.Invalid(
                $"{Line(record.Line)}: The file is a web archive (WARC) with a record of the type "
                    + $"'{Excerpt.Of(type)}', and only extracted texts can be read. Use the crawl's WET files, or "
                    + $"extract the texts as JSON Lines."
            ),
        };

    /// <summary>Reads the next line into a buffer, and returns it without its ending.</summary>
    private static ReadOnlySpan<byte> ReadLine(ByteCursor content, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        for (var next = content.Take(); next != '\n'; next = content.Take())
        {
            if (next == ByteCursor.End || buffer.WrittenCount == MaxHeaderLineBytes)
            {
                throw Damaged(content.Line, "the headers of a record have no end");
            }

            buffer.Write([(byte)next]);
        }

        return buffer.WrittenSpan.TrimEnd((byte)'\r');
    }

    private IEnumerable<TaggedRecord> Read(bool withTexts, CancellationToken cancellation)
    {
        using var content = new ByteCursor(OpenContent(), cancellation);
        var buffer = new ArrayBufferWriter<byte>();
        var followsText = false;
        content.Skip(Gap);
        while (content.Next != ByteCursor.End)
        {
            var start = content.Offset;
            var record = ReadHeaders(content, buffer);
            var isText = IsText(record, followsText);
            buffer.ResetWrittenCount();
            if (!content.Copy(LengthOf(record), isText && withTexts ? buffer : null))
            {
                throw Damaged(record.Line, "the record has fewer bytes than its Content-Length");
            }

            if (content.Skip(Gap) == 0)
            {
                throw Damaged(record.Line, "the record does not end where its Content-Length says");
            }

            if (isText)
            {
                followsText = true;
                record.Fields.Add((TextTag, Encoding.UTF8.GetString(buffer.WrittenSpan)));
                yield return record with
                {
                    LastLine = content.Line - 1,
                    Extent = (start, content.Offset),
                };
            }
        }
    }

    private TaggedRecord ReadHeaders(ByteCursor content, ArrayBufferWriter<byte> buffer)
    {
        var record = new RecordBuilder(content.Line, limits);
        if (!IsVersionLine(ReadLine(content, buffer)))
        {
            throw Damaged(record.Line, "no record starts where the Content-Length of the one before ends");
        }

        while (Encoding.UTF8.GetString(ReadLine(content, buffer)) is { Length: > 0 } line)
        {
            if (line[0] is not (' ' or '\t') && line.Split(':', 2) is [var name, var value])
            {
                record.Add(name.Trim(), value);
            }
            else
            {
                record.Continue(line);
            }
        }

        return record.Build(record.Line);
    }

    private long LengthOf(TaggedRecord record)
    {
        var stated = record.First("Content-Length");
        if (!long.TryParse(stated, NumberStyles.None, CultureInfo.InvariantCulture, out var length))
        {
            throw Damaged(record.Line, "the record has no valid Content-Length");
        }

        return length <= limits.MaxLineBytes ? length : throw limits.RecordTooLarge(record.Line);
    }
}

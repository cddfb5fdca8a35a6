using System.IO.Compression;

namespace BinSketch.Formats.Decoding;

/// <summary>
/// A file's bytes from its start, decompressed if need be. It keeps its own position, and leaves the file open.
/// </summary>
internal sealed class ContentStream : ForwardStream
{
    private static readonly byte[] ProbeMember = Compress(Probe);

    private readonly Cursor _cursor;
    private readonly GZipStream? _gzip;
    private readonly ZstdReader? _zstd;
    private readonly ReadLimits _limits;
    private long _total;
    private bool _ended;

    public ContentStream(Stream file, ReadLimits limits)
    {
        var compression = Compressions.OfContent(file);
        _cursor = new(file);
        _gzip = compression == Compression.Gzip ? new(_cursor, CompressionMode.Decompress) : null;
        _zstd = compression == Compression.Zstd ? new(_cursor, limits) : null;
        _limits = limits;
    }

    private static ReadOnlySpan<byte> Probe => "the end of the file"u8;

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
        {
            return 0;
        }

        var source = (Stream?)_zstd ?? _cursor;
        var count = _gzip is null ? source.Read(buffer) : Inflate(_gzip, buffer);
        _ended = count == 0;
        _total += count;
        return _total <= _limits.MaxBytes ? count : throw _limits.FileTooLarge();
    }

    protected override void Dispose(bool disposing)
    {
        _gzip?.Dispose();
        _zstd?.Dispose();
        _cursor.Dispose();
        base.Dispose(disposing);
    }

    private static byte[] Compress(ReadOnlySpan<byte> content)
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return member.ToArray();
    }

    private int Inflate(GZipStream gzip, Span<byte> buffer)
    {
        try
        {
            var count = gzip.Read(buffer);
            if (count > 0)
            {
                return count;
            }

            // GZipStream reports a truncated file only under a process-wide switch. So feed it one more gzip
            // member, with known content: that decodes only if the member before it was complete.
            _cursor.Switch(new MemoryStream(ProbeMember));
            Span<byte> probe = stackalloc byte[Probe.Length];
            if (
                gzip.ReadAtLeast(probe, probe.Length, throwOnEndOfStream: false) == probe.Length
                && probe.SequenceEqual(Probe)
            )
            {
                return 0;
            }
        }
        catch (Exception error)
            when (error is InvalidDataException || (error is IOException && error.GetType().Name == "ZLibException"))
        {
            throw Damaged();
        }

        throw Damaged();
    }

    private static BinSketchException Damaged() =>
        BinSketchException.Invalid("The gzip file is cut off or damaged. Check it with gzip -t, and send it again.");

    /// <summary>
    /// Reads a seekable stream from a position of its own, so that several readers can share the stream.
    /// </summary>
    private sealed class Cursor(Stream source) : ForwardStream
    {
        private Stream _source = source;
        private long _position;

        public void Switch(Stream next)
        {
            _source = next;
            _position = 0;
        }

        public override int Read(Span<byte> buffer)
        {
            _source.Position = _position;
            var count = _source.Read(buffer);
            _position += count;
            return count;
        }
    }
}

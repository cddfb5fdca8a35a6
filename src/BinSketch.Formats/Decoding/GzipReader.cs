using System.IO.Compression;

namespace BinSketch.Formats.Decoding;

/// <summary>Decompresses every member of a gzip file, and throws if it is cut off. Zeros may follow the last.</summary>
internal sealed class GzipReader : ForwardStream
{
    private static readonly byte[] ProbeMember = Compress(Probe);

    private readonly Feed _feed;
    private readonly GZipStream _gzip;

    public GzipReader(Stream file)
    {
        _feed = new(file);
        _gzip = new(_feed, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Probe => "the end of the file"u8;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = _gzip.Read(buffer);
            return count > 0 || IsComplete() ? count : throw Compressions.Damaged("gzip");
        }
        catch (Exception error)
            when (error is InvalidDataException || (error is IOException && error.GetType().Name == "ZLibException"))
        {
            throw Compressions.Damaged("gzip");
        }
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        _feed.Dispose();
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

    /// <summary>
    /// GZipStream reports a truncated file only under a process-wide switch. So feed it one more member, with known
    /// content: that decodes only if the member before it was complete. It is not read at all if GZipStream has stopped
    /// at bytes that are no member.
    /// </summary>
    private bool IsComplete()
    {
        using var member = new MemoryStream(ProbeMember);
        _feed.Sequel = member;
        Span<byte> probe = stackalloc byte[Probe.Length];
        var count = _gzip.ReadAtLeast(probe, probe.Length, throwOnEndOfStream: false);
        return probe[..count].SequenceEqual(Probe) || (member.Position == 0 && _feed.IsAmongLastZeros);
    }

    /// <summary>
    /// Gives the file's last zeros one at a time, so that its position shows where GZipStream stopped.
    /// </summary>
    private sealed class Feed(Stream file) : StreamView(file)
    {
        private readonly long _zerosStart = StartOfLastZeros(file);

        /// <summary>Takes the file's place once it is set.</summary>
        public Stream? Sequel { get; set; }

        public bool IsAmongLastZeros => Position > _zerosStart;

        public override int Read(Span<byte> buffer) =>
            Sequel?.Read(buffer)
            ?? base.Read(buffer[..(int)Math.Min(buffer.Length, Math.Max(1, _zerosStart - Position))]);

        private static long StartOfLastZeros(Stream file)
        {
            Span<byte> buffer = stackalloc byte[4096];
            for (var end = file.Length; end > 0; end -= buffer.Length)
            {
                var block = buffer[..(int)Math.Min(end, buffer.Length)];
                file.Position = end - block.Length;
                file.ReadExactly(block);
                if (block.LastIndexOfAnyExcept((byte)0) is >= 0 and var last)
                {
                    return end - block.Length + last + 1;
                }
            }

            return 0;
        }
    }

    /// <summary>Its file is in memory or on a local disk, so it never waits.</summary>
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));
}

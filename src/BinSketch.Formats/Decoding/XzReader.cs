using SharpCompress.Compressors.Xz;

namespace BinSketch.Formats.Decoding;

/// <summary>Decompresses every stream of an xz file, and throws if it is cut off.</summary>
internal sealed class XzReader(Stream file, ReadLimits limits) : ForwardStream
{
    /// <summary>What xz -9 needs.</summary>
    private const long UsualDictionaryBytes = 64 << 20;

    private readonly BufferedStream _source = new(new StreamView(file), 1 << 16);
    private XZStream? _stream;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = _stream?.Read(buffer) ?? 0;
            while (count == 0 && Compressions.SkipPadding(_source))
            {
                RequireSmallDictionary();
                _stream = new(_source);
                count = _stream.Read(buffer);
            }

            return count;
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            throw Compressions.Damaged("xz");
        }
    }

    protected override void Dispose(bool disposing)
    {
        _stream?.Dispose();
        _source.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// The dictionary is held in memory. The first block's header ends with its size, as the one property of the filter
    /// LZMA2.
    /// </summary>
    private void RequireSmallDictionary()
    {
        const int StreamHeaderBytes = 12;
        const int ChecksumBytes = 4;
        var start = _source.Position;
        _source.Position += StreamHeaderBytes;
        var header = new byte[4 * Math.Max(0, _source.ReadByte())];
        _source.ReadExactly(header, 0, Math.Max(0, header.Length - 1));
        _source.Position = start;
        var filter = header.Length > ChecksumBytes ? header.AsSpan().LastIndexOf<byte>([0x21, 0x01]) : -1;
        var code = filter < 0 ? 0 : header[filter + 2] & 0x3F;
        var allowed = Math.Max(UsualDictionaryBytes, limits.MaxLineBytes);
        if ((2L | (code & 1L)) << ((code / 2) + 11) > allowed)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The xz file needs a dictionary of more than {allowed >> 20:N0} MiB. Compress it again with a "
                    + "preset, such as xz -9."
            );
        }
    }
}

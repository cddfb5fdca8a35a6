using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace BinSketch.Formats.Decoding;

/// <summary>Decompresses every stream of a bzip2 file, and throws if it is cut off.</summary>
internal sealed class Bzip2Reader(Stream file) : ForwardStream
{
    private readonly BufferedStream _source = new(new StreamView(file), 1 << 16);
    private BZip2Stream? _streams;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            _streams ??= BZip2Stream.Create(
                _source,
                CompressionMode.Decompress,
                decompressConcatenated: true,
                leaveOpen: true
            );
            var count = _streams.Read(buffer);

            // The library stops without a word at a later stream whose header is damaged.
            var isCutShort = count == 0 && !buffer.IsEmpty && Compressions.SkipPadding(_source);
            return isCutShort ? throw Compressions.Damaged("bzip2") : count;
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            throw Compressions.Damaged("bzip2");
        }
    }

    protected override void Dispose(bool disposing)
    {
        _streams?.Dispose();
        _source.Dispose();
        base.Dispose(disposing);
    }
}

namespace BinSketch.Formats.Decoding;

/// <summary>
/// Reads a seekable stream from a position of its own, so that several readers can share it. It stays open.
/// </summary>
internal class StreamView(Stream source) : SeekableStream
{
    public override long Length => source.Length;

    public override int Read(Span<byte> buffer)
    {
        if (Position < 0 || Position >= Length)
        {
            return 0;
        }

        source.Position = Position;
        var count = source.Read(buffer);
        Position += count;
        return count;
    }
}

namespace BinSketch.Formats.Decoding;

/// <summary>A stream that can only be read, at a position of its own.</summary>
internal abstract class SeekableStream : ForwardStream
{
    public override bool CanSeek => true;

    public override long Position { get; set; }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        return Position;
    }
}

namespace BinSketch.Formats.Decoding;

/// <summary>
/// A file's bytes from its start, decompressed if need be. It keeps its own position, and leaves the file open.
/// </summary>
internal sealed class ContentStream(Stream file, ReadLimits limits) : ForwardStream
{
    private readonly Stream _content = Compressions.OpenReader(file, limits);
    private long _total;
    private bool _ended;

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
        {
            return 0;
        }

        var count = _content.Read(buffer);
        _ended = count == 0;
        _total += count;
        return _total <= limits.MaxBytes ? count : throw limits.FileTooLarge();
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        base.Dispose(disposing);
    }
}

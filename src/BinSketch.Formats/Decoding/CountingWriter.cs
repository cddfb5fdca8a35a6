namespace BinSketch.Formats.Decoding;

/// <summary>Passes writes on to a stream that need not be seekable, and that stays open.</summary>
internal class CountingWriter(Stream target) : Stream
{
    private long _written;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    /// <summary>The number of bytes written so far.</summary>
    public override long Position
    {
        get => _written;
        set => throw new NotSupportedException();
    }

    /// <summary>Null until something is written.</summary>
    public byte? LastByte { get; private set; }

    protected Stream Target => target;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!buffer.IsEmpty)
        {
            WriteToTarget(buffer);
            _written += buffer.Length;
            LastByte = buffer[^1];
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => target.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Passes on bytes, of which there is at least one.</summary>
    protected virtual void WriteToTarget(ReadOnlySpan<byte> buffer) => target.Write(buffer);
}

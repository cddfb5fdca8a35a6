namespace BinSketch.Cli.Output;

/// <summary>
/// Reports the size of each read or write of a stream that stays the caller's; 0 is the end of the input.
/// A call can be cancelled even where the stream blocks, as standard input does.
/// </summary>
internal sealed class MeteredStream(Stream inner, Action<int> onTransferred) : Stream
{
    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Report(inner.Read(buffer, offset, count));

    public override async ValueTask<int> ReadAsync(
        Memory<byte> buffer,
        CancellationToken cancellationToken = default
    ) => Report(await inner.ReadAsync(buffer, cancellationToken).AsTask().WaitAsync(cancellationToken));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        inner.Write(buffer);
        onTransferred(buffer.Length);
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        await inner.WriteAsync(buffer, cancellationToken).AsTask().WaitAsync(cancellationToken);
        onTransferred(buffer.Length);
    }

    public override void Flush() => inner.Flush();

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void SetLength(long value) => throw new NotSupportedException();

    private int Report(int count)
    {
        onTransferred(count);
        return count;
    }
}

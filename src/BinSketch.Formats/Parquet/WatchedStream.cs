using System.Runtime.ExceptionServices;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Remembers why a stream failed. Native code turns an exception into a message, after which a full disk or a
/// cancellation would look like a damaged file. The inner stream stays open.
/// </summary>
internal sealed class WatchedStream(Stream inner) : Stream
{
    private ExceptionDispatchInfo? _failure;

    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => Watch(() => inner.Length);

    public override long Position
    {
        get => Watch(() => inner.Position);
        set => Watch(() => inner.Position = value);
    }

    public void ThrowIfFailed() => _failure?.Throw();

    public override int Read(byte[] buffer, int offset, int count) =>
        Watch(() => inner.ReadAtLeast(buffer.AsSpan(offset, count), count, throwOnEndOfStream: false));

    public override void Write(byte[] buffer, int offset, int count) => Watch(() => inner.Write(buffer, offset, count));

    public override void Flush() => Watch(inner.Flush);

    public override long Seek(long offset, SeekOrigin origin) => Watch(() => inner.Seek(offset, origin));

    public override void SetLength(long value) => throw new NotSupportedException();

    private void Watch(Action call) =>
        Watch(() =>
        {
            call();
            return true;
        });

    private T Watch<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error)
        {
            _failure ??= ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }
}

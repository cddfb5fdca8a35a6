using System.Net;

namespace BinSketch.Client.Http;

/// <summary>A caller's stream as a body. Unlike <see cref="StreamContent"/>, it leaves the stream open.</summary>
internal sealed class Upload : HttpContent
{
    private readonly Stream _source;
    private readonly long? _start;
    private bool _sent;

    public Upload(Stream source)
    {
        _source = source;
        _start = source.CanSeek ? source.Position : null;
        Headers.ContentType = new("application/octet-stream");
    }

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
        SerializeToStreamAsync(stream, context, CancellationToken.None);

    protected override Task SerializeToStreamAsync(
        Stream stream,
        TransportContext? context,
        CancellationToken cancellationToken
    )
    {
        // A retry or a redirect sends the body again, and must start from the same position.
        if (_sent)
        {
            _source.Position = _start
                ?? throw new IOException(
                    "The upload cannot be repeated, as its stream cannot seek. Start the import again."
                );
        }

        _sent = true;
        return _source.CopyToAsync(stream, cancellationToken);
    }

    protected override bool TryComputeLength(out long length)
    {
        // Some special files can seek and have content, yet report a length of 0.
        length = _start is { } start ? _source.Length - start : 0;
        return length > 0;
    }
}

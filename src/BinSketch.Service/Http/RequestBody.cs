using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using BinSketch.Service.Configuration;
using BinSketch.Wire.Json;
using Microsoft.AspNetCore.Http.Features;

namespace BinSketch.Service.Http;

/// <summary>
/// Reads a JSON body through a pooled buffer, whatever its Content-Type says: curl -d calls it a form.
/// </summary>
internal sealed class RequestBody(Limits limits, BodyBudget budget)
{
    /// <summary>Content-Length is trusted this far; beyond it, the buffer grows only as bytes arrive.</summary>
    private const int MaxInitialBufferBytes = 64 << 10;

    public ValueTask<List<T>> ReadBatchAsync<T>(HttpRequest request, string entry, ValueReader<T> read) =>
        ReadAsync(request, (ref json) => JsonText.ReadBatch(ref json, entry, limits.MaxBatchSize, read));

    /// <summary>An empty body gives <paramref name="whenEmpty"/>, or is refused if there is none.</summary>
    public async ValueTask<T> ReadAsync<T>(HttpRequest request, ValueReader<T> read, Func<T>? whenEmpty = null)
    {
        // Kestrel's own limit cuts the connection, and a client that is still sending would never see the problem.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } kestrel)
        {
            kestrel.MaxRequestBodySize = null;
        }

        CheckSize(request.ContentLength ?? 0);
        var pool = ArrayPool<byte>.Shared;
        var reservation = budget.ReserveFor(request.HttpContext);
        var source = Decompress(request);
        var maxBufferBytes =
            source == request.BodyReader ? request.ContentLength ?? limits.MaxBodyBytes : limits.MaxBodyBytes;
        var buffer = pool.Rent((int)Math.Min(request.ContentLength ?? 4096, MaxInitialBufferBytes));
        try
        {
            var length = 0;
            var ended = false;
            while (!ended)
            {
                var arrived = await source.ReadAsync();
                try
                {
                    var needed = length + arrived.Buffer.Length;
                    CheckSize(needed);
                    reservation.GrowTo(needed);
                    if (needed > buffer.Length)
                    {
                        var larger = pool.Rent((int)Math.Min(2 * needed, maxBufferBytes));
                        buffer.AsSpan(0, length).CopyTo(larger);
                        pool.Return(buffer);
                        buffer = larger;
                    }

                    arrived.Buffer.CopyTo(buffer.AsSpan(length));
                    length = (int)needed;
                    ended = arrived.IsCompleted;
                }
                finally
                {
                    source.AdvanceTo(arrived.Buffer.End);
                }
            }

            var body = buffer.AsSpan(0, length);
            return whenEmpty is not null && JsonText.IsBlank(body) ? whenEmpty() : JsonText.Read(body, read);
        }
        catch (InvalidDataException)
        {
            throw BinSketchException.Invalid(
                "The body is not the gzip that Content-Encoding says. Send it again, or without that header."
            );
        }
        finally
        {
            pool.Return(buffer);
        }
    }

    private static PipeReader Decompress(HttpRequest request)
    {
        var encoding = request.Headers.ContentEncoding.ToString().ToUpperInvariant();
        if (encoding is "" or "IDENTITY")
        {
            return request.BodyReader;
        }

        if (encoding is not ("GZIP" or "X-GZIP"))
        {
            throw BinSketchException.Invalid("Content-Encoding names no known compression. Use gzip, or none.");
        }

        var gzip = new GZipStream(request.Body, CompressionMode.Decompress, leaveOpen: true);
        request.HttpContext.Response.RegisterForDispose(gzip);
        return PipeReader.Create(gzip, new(bufferSize: 1 << 16));
    }

    private void CheckSize(long bytes)
    {
        if (bytes > limits.MaxBodyBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The body is over {limits.MaxBodyBytes:N0} bytes. "
                    + "Send less at a time, or raise BinSketch:Limits:MaxBodyBytes."
            );
        }
    }
}

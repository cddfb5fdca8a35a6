using System.Buffers;
using BinSketch.Formats.Decoding;
using BinSketch.Model;
using BinSketch.Service.Configuration;
using BinSketch.Wire.Json;
using Microsoft.AspNetCore.Http.Features;

namespace BinSketch.Service.Http;

/// <summary>Reads a JSON body into memory, whatever its Content-Type says: curl -d calls it a form.</summary>
internal sealed class RequestBody(Limits limits, BodyBudget budget)
{
    /// <summary>Content-Length is trusted this far; beyond it, the buffer grows only as bytes arrive.</summary>
    private const int MaxInitialBufferBytes = 64 << 10;

    private const int MaxSharedBufferBytes = 256 << 10;

    /// <summary>
    /// The shared pool would keep buffers of any size for long. This keeps a few, and none above 16 MiB.
    /// </summary>
    private readonly ArrayPool<byte> _largeBuffers = ArrayPool<byte>.Create(
        (int)ProcessMemory.Share(256, 16 << 20),
        maxArraysPerBucket: 2
    );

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
        var isGzip = IsGzip(request);
        var reservation = budget.ReserveFor(request.HttpContext);
        var body = await FillAsync(request.Body, request.ContentLength, reservation);
        try
        {
            if (isGzip)
            {
                var packed = body;
                body = await GunzipAsync(packed, reservation);
                Return(packed.Array!);
            }

            return whenEmpty is not null && JsonText.IsBlank(body) ? whenEmpty() : JsonText.Read(body, read);
        }
        finally
        {
            Return(body.Array!);
        }
    }

    private static bool IsGzip(HttpRequest request) =>
        request.Headers.ContentEncoding.ToString().ToUpperInvariant() switch
        {
            "" or "IDENTITY" => false,
            "GZIP" or "X-GZIP" => true,
            _ => throw BinSketchException.Invalid("Content-Encoding names no known compression. Use gzip, or none."),
        };

    private async ValueTask<ArraySegment<byte>> GunzipAsync(
        ArraySegment<byte> packed,
        BodyBudget.Reservation reservation
    )
    {
        try
        {
            using var source = new MemoryStream(packed.Array!, 0, packed.Count);
            using var gzip = new GzipReader(source);
            return await FillAsync(packed.Count == 0 ? source : gzip, statedLength: null, reservation);
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Invalid)
        {
            throw BinSketchException.Invalid(
                "The body is cut off, or is not the gzip that Content-Encoding says. Send it again, or without "
                    + "that header."
            );
        }
    }

    /// <summary>Reads to the end, into a buffer that the caller returns.</summary>
    private async ValueTask<ArraySegment<byte>> FillAsync(
        Stream source,
        long? statedLength,
        BodyBudget.Reservation reservation
    )
    {
        var buffer = Rent(Math.Min(statedLength ?? 4096, MaxInitialBufferBytes));
        try
        {
            var length = 0;
            while (length != statedLength && await source.ReadAsync(buffer.AsMemory(length)) is > 0 and var count)
            {
                length += count;
                CheckSize(length);
                reservation.GrowTo(length);
                if (length == buffer.Length && length != statedLength)
                {
                    var larger = Rent(Math.Min(4L * length, statedLength ?? limits.MaxBodyBytes + 1));
                    buffer.CopyTo(larger, 0);
                    Return(buffer);
                    buffer = larger;
                }
            }

            return new(buffer, 0, length);
        }
        catch
        {
            Return(buffer);
            throw;
        }
    }

    private ArrayPool<byte> PoolFor(long bytes) =>
        bytes <= MaxSharedBufferBytes ? ArrayPool<byte>.Shared : _largeBuffers;

    private byte[] Rent(long bytes) => PoolFor(bytes).Rent((int)Math.Min(bytes, Array.MaxLength));

    private void Return(byte[] buffer) => PoolFor(buffer.Length).Return(buffer);

    private void CheckSize(long bytes)
    {
        if (bytes > limits.MaxBodyBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The body is over {limits.MaxBodyBytes:N0} bytes. "
                    + $"Send less at a time{Mention.OrRaise("MaxBodyBytes")}."
            );
        }
    }
}

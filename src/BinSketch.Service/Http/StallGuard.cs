using BinSketch.Formats.Decoding;
using BinSketch.Service.Configuration;

namespace BinSketch.Service.Http;

/// <summary>
/// Cuts the connection of a client that stops reading a long answer. The web server's own limit is on the average
/// rate, under which one fast megabyte pays for more than an hour of silence.
/// </summary>
internal sealed class StallGuard(HttpContext http, Stream body, TimeSpan limit) : CountingWriter(body)
{
    /// <summary>The most that a client must read within the limit.</summary>
    private const int ChunkBytes = 64 << 10;

    public static void Watch(HttpContext http)
    {
        if (http.Response.Body is not StallGuard)
        {
            var limit = TimeSpan.FromSeconds(http.RequestServices.GetRequiredService<Limits>().StallSeconds);
            http.Response.Body = new StallGuard(http, http.Response.Body, limit);
        }
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        for (var start = 0; start < buffer.Length; start += ChunkBytes)
        {
            var writing = Target.WriteAsync(
                buffer[start..Math.Min(buffer.Length, start + ChunkBytes)],
                cancellationToken
            );
            using var timer = writing.IsCompleted
                ? null
                : new Timer(_ => http.Abort(), null, limit, Timeout.InfiniteTimeSpan);
            await writing;
        }
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task FlushAsync(CancellationToken cancellationToken) => Target.FlushAsync(cancellationToken);
}

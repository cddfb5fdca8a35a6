using System.IO.Compression;
using System.Net.Sockets;
using System.Text;
using BinSketch.Client.Http;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Load;

public sealed class LimitTests
{
    [Fact]
    public async Task Limits_AtTheirValueAndJustPast_PassAndThenNameTheSetting()
    {
        await using var service = await TestService.StartAsync([
            .. new[]
            {
                "MaxFeatures=5",
                "MaxNesting=2",
                "MaxSketchBits=4096",
                "MaxCollections=3",
                "MaxBodyBytes=2048",
                "MaxImportBytes=5000",
                "MaxLineBytes=100",
            }.Select(limit => $"BinSketch:Limits:{limit}"),
        ]);
        static string Padded(int bytes) => """{"text": "a"}""".PadRight(bytes);
        (string Method, string Target, Func<int, object> Body, int Limit, int Status, string Setting)[] cases =
        [
            ("POST", "/documents", size => new { indices = Enumerable.Range(0, size) }, 5, 413, "MaxFeatures"),
            ("POST", "/similar", size => new { indices = Enumerable.Range(0, size) }, 5, 413, "MaxFeatures"),
            (
                "POST",
                "/imports?format=baskets",
                size => string.Join(' ', Enumerable.Range(0, size)),
                5,
                413,
                "MaxFeatures"
            ),
            (
                "POST",
                "/documents",
                depth =>
                    $$"""{"text": "a", "metadata": {"k": {{new string('[', depth - 1)}}{{new string(']', depth - 1)}}} }""",
                2,
                400,
                "MaxNesting"
            ),
            ("PUT", "/collections/wide", sketchBits => new { sketchBits }, 4096, 400, "MaxSketchBits"),
            (
                "POST",
                "/documents/batch?collection=wide",
                count => Enumerable.Repeat(new { text = "" }, count),
                4,
                413,
                "MaxBodyBytes"
            ),
            ("POST", "/documents", Padded, 2048, 413, "MaxBodyBytes"),
            ("POST", "/documents", bytes => Gzip(Padded(bytes)), 2048, 413, "MaxBodyBytes"),
            ("POST", "/imports?format=lines", bytes => "a".PadRight(bytes, '\n'), 5000, 413, "MaxImportBytes"),
            ("POST", "/imports?format=lines", bytes => Gzip("a".PadRight(bytes, '\n')), 5000, 413, "MaxImportBytes"),
            ("POST", "/imports?format=lines", bytes => new string('a', bytes), 100, 413, "MaxLineBytes"),
        ];

        foreach (var (method, target, body, limit, status, setting) in cases)
        {
            (await service.SendAsync(method, target, body(limit))).Success();
            var before = await service.GetAsync("/collections");
            (await service.SendAsync(method, target, body(limit + 1))).Problem(status, setting);
            Assert.Equal(before.GetRawText(), (await service.GetAsync("/collections")).GetRawText());
        }

        (await service.SendAsync("PUT", "/collections/third")).Success();
        (await service.SendAsync("PUT", "/collections/fourth")).Problem(400, "MaxCollections");
    }

    [Theory]
    [InlineData("MaxConcurrentRequests=1", "/documents")]
    [InlineData("MaxConcurrentTransfers=1", "/imports?format=lines")]
    [InlineData("MaxConcurrentBodyBytes=100", "/documents")]
    public async Task Request_WhileAnotherHoldsTheAllowance_IsShedUntilThatClientLeaves(string limit, string target)
    {
        await using var service = await TestService.StartAsync(
            $"BinSketch:Limits:{limit}",
            "BinSketch:Limits:MaxBodyBytes=100"
        );
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        Task<Reply> SendAsync() => service.SendAsync("POST", target, """{"text": "a"}""");

        // The stalled request can itself be shed if it meets a probe, so it is sent until it holds.
        for (var shed = false; !shed; )
        {
            using var client = new TcpClient("127.0.0.1", service.Client.BaseAddress!.Port);
            await client
                .GetStream()
                .WriteAsync(
                    Encoding.ASCII.GetBytes(
                        $"POST {target} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{"", 99}"
                    )
                );
            await Task.Delay(100, patience.Token);
            if (await SendAsync() is { Status: 429 } reply)
            {
                reply.Problem(429, limit.Split('=')[0]);
                (await service.SendAsync("GET", "/health/ready")).Success();
                shed = true;
            }
        }

        while ((await SendAsync()).Status == 429)
        {
            await Task.Delay(10, patience.Token);
        }

        (await SendAsync()).Success();
    }

    [Fact]
    public async Task Search_WhoseClientLeaves_Stops()
    {
        await using var service = await TestService.StartAsync("BinSketch:Limits:QueryTimeSeconds=100000");
        await service.PostAsync(
            "/documents/batch",
            Enumerable.Range(0, 30_000).Select(i => new { indices = new[] { i, i + 1 } })
        );
        using var leave = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));

        // Hours of work: a thousand listings of all pairs.
        using var body = new StringContent(JsonSerializer.Serialize(Enumerable.Repeat(new { threshold = 0 }, 1000)));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            service.Client.PostAsync("/similar/batch", body, leave.Token)
        );

        while (
            !service.Log.Any(entry => entry.RenderMessage(null).Contains("/similar/batch", StringComparison.Ordinal))
        )
        {
            await Task.Delay(10, patience.Token);
        }

        Assert.Contains(service.Log, entry => entry.Properties.GetValueOrDefault("StatusCode")?.ToString() == "499");
    }

    private static ByteArrayContent Gzip(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return new(bytes.ToArray()) { Headers = { ContentEncoding = { "gzip" } } };
    }
}

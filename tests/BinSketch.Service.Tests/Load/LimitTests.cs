using System.IO.Compression;
using System.Net.Sockets;
using System.Text;
using BinSketch.Client.Http;
using BinSketch.Service.Http;
using BinSketch.Service.Load;
using BinSketch.Service.Search;
using BinSketch.Service.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;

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
        static string Nested(int depth)
        {
            var arrays = new string('[', depth - 1) + new string(']', depth - 1);
            return $$"""{"text": "a", "metadata": {"k": {{arrays}}} }""";
        }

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
            ("POST", "/documents", Nested, 2, 400, "MaxNesting"),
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
        var limiter = service.Services.GetRequiredService<RequestLimiter>();
        var bodies = service.Services.GetRequiredService<BodyBudget>();
        Task<Reply> SendAsync() => service.SendAsync("POST", target, """{"text": "a"}""");

        // This request stalls one byte before the end of its body. An import's body is not held in memory.
        using (var client = new TcpClient("127.0.0.1", service.Client.BaseAddress!.Port))
        {
            var stalled = $"POST {target} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{"", 99}";
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(stalled));
            await WaitUntilAsync(() => limiter.ActiveTransfers == 1 || bodies.ReservedBytes == 99);

            (await SendAsync()).Problem(429, limit.Split('=')[0]);
            (await service.SendAsync("GET", "/health/ready")).Success();
        }

        await WaitUntilAsync(() => limiter is { ActiveRequests: 0, ActiveTransfers: 0 } && bodies.ReservedBytes == 0);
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
        var runner = service.Services.GetRequiredService<SearchRunner>();
        using var leave = new CancellationTokenSource();

        // Hours of work: a thousand listings of all pairs.
        using var body = new StringContent(JsonSerializer.Serialize(Enumerable.Repeat(new { threshold = 0 }, 1000)));
        var search = service.Client.PostAsync("/similar/batch", body, leave.Token);
        await WaitUntilAsync(() => runner.Active == 1);
        await leave.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => search);

        await WaitUntilAsync(() =>
            service.Log.Any(entry => entry.RenderMessage(null).Contains("/similar/batch", StringComparison.Ordinal))
        );

        Assert.Contains(service.Log, entry => entry.Properties.GetValueOrDefault("StatusCode")?.ToString() == "499");
    }

    /// <summary>
    /// Waits for a state that lasts once it is reached. The timeout only keeps a failure from hanging.
    /// </summary>
    private static async Task WaitUntilAsync(Func<bool> condition)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!condition())
        {
            await Task.Delay(10, timeout.Token);
        }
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

using System.IO.Compression;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using BinSketch.Service.Tests.Cluster;
using BinSketch.Service.Tests.Harness;
using Microsoft.Data.Sqlite;

namespace BinSketch.Service.Tests.Load;

public sealed class ResourceTests
{
    [Fact]
    public async Task JobResults_PastTheirLimitInBytes_FailOrDisplaceOlderOnesAndAreFreedByDelete()
    {
        await using var service = await TestService.StartAsync("BinSketch:Limits:MaxJobResultBytes=100000");
        await service.PostAsync(
            "/documents/batch",
            Enumerable
                .Range(0, 200)
                .Select(id => new
                {
                    id,
                    text = "same",
                    metadata = new { part = id / 50 },
                })
        );
        var small = new { threshold = 1, filter = new { part = 0 } };

        var first = await service.RunJobAsync("/pairs", small);
        var second = await service.RunJobAsync("/pairs", small);

        (await service.SendAsync("GET", first)).Problem(404, "MaxJobResultBytes");
        Assert.Equal(50 * 49 / 2, (await service.GetAsync(second)).Number("total"));
        (await service.SendAsync("DELETE", second)).Success(204);
        (await service.SendAsync("GET", second)).Problem(404, "deleted");
        (await service.SendAsync("GET", await service.RunJobAsync("/pairs", new { threshold = 1 }))).Problem(
            409,
            "MaxJobResultBytes"
        );
    }

    [Fact]
    public async Task Answers_PastTheirLimitInBytes_AreRefusedOrPaged()
    {
        await using var service = await TestService.StartAsync("BinSketch:Limits:MaxAnswerBytes=1000000");
        await StoreLargeDocumentsAsync(service, 600);

        Assert.Equal(50, (await service.GetAsync("/similar?text=same&k=50")).Items("results").Length);
        (await service.SendAsync("GET", "/similar?text=same&k=200")).Problem(413, "MaxAnswerBytes");
        (await service.SendAsync("GET", "/similar?threshold=1")).Problem(413, "MaxAnswerBytes");
        (await service.SendAsync("POST", "/similar/batch", Enumerable.Repeat(new { text = "same" }, 20))).Problem(
            413,
            "MaxAnswerBytes"
        );
        var page = await service.GetAsync("/documents?limit=100000");
        Assert.InRange(page.Items("documents").Length, 1, 599);
        Assert.Equal(page.Items("documents")[^1].Text("id"), page.Text("next"));
    }

    [Fact]
    public async Task Export_WhoseClientStopsReading_GivesUpItsSlot()
    {
        await using var service = await TestService.StartAsync(
            "BinSketch:Limits:MaxConcurrentTransfers=1",
            "BinSketch:Limits:StallSeconds=2"
        );
        await StoreLargeDocumentsAsync(service, 2000);
        using var stalled = new TcpClient("127.0.0.1", service.Client.BaseAddress!.Port);
        await stalled
            .GetStream()
            .WriteAsync(Encoding.ASCII.GetBytes("GET /exports HTTP/1.1\r\nHost: localhost\r\n\r\n"));
        await stalled.GetStream().ReadExactlyAsync(new byte[1 << 20]);

        await Nodes.UntilAsync(async () =>
            (await service.SendAsync("POST", "/inspect", "id,text\na,b\n")).Status == 200
        );

        await Assert.ThrowsAnyAsync<IOException>(async () =>
            await stalled.GetStream().ReadExactlyAsync(new byte[18 << 20])
        );
    }

    [Fact]
    public async Task Service_InLittleMemory_RefusesWithTheCauseAndGoesOn()
    {
        var data = Directory.CreateTempSubdirectory("binsketch-");
        using (
            var service = new RealProcess(
                data.FullName,
                heapLimit: 96 << 20,
                "BinSketch:Limits:MaxFeatures=16000000",
                "BinSketch:Limits:MaxBodyBytes=200000000"
            )
        )
        {
            await service.ReadyAsync();
            (
                await service.Client.PutAsJsonAsync(
                    "/collections/wide",
                    new { sketchBits = 1 << 22, keepFeatures = false }
                )
            ).EnsureSuccessStatusCode();

            var huge = await service.Client.PostAsync(
                "/documents",
                new StringContent($$"""{"indices": [{{new StringBuilder().Insert(0, "1,", 15_000_000)}}1]}""")
            );
            var next = await service.Client.PostAsJsonAsync("/documents", new { id = "a", text = "small" });
            Assert.Equal((503, 201), ((int)huge.StatusCode, (int)next.StatusCode));
            Assert.Contains("more memory", await huge.Content.ReadAsStringAsync());
            while (next.IsSuccessStatusCode)
            {
                next = await service.Client.PostAsJsonAsync("/documents?collection=wide", new { text = "x" });
            }

            Assert.Contains("memory", await next.Content.ReadAsStringAsync());
            Assert.Contains("\"id\":\"a\"", await service.Client.GetStringAsync("/similar?text=small"));
        }

        data.Delete(recursive: true);
    }

    [Fact]
    public async Task Metrics_OfADeletedCollection_AreGone()
    {
        await using var service = await TestService.StartOnSqliteAsync();
        var name = await service.CreateCollectionAsync();
        Assert.Contains($"collection=\"{name}\"", (await service.SendAsync("GET", "/metrics")).Body);

        await service.SendAsync("DELETE", $"/collections/{name}");

        Assert.DoesNotContain($"collection=\"{name}\"", (await service.SendAsync("GET", "/metrics")).Body);
    }

    [Fact]
    public async Task Stop_ThatCannotEmptyTheLog_SaysThatItMustBeKept()
    {
        await using var service = await TestService.StartOnSqliteAsync();
        using var other = new SqliteConnection(
            $"Data Source={Path.Combine(service.DataDirectory, "binsketch.db")};Pooling=false"
        );
        other.Open();
        using var reading = new SqliteCommand("BEGIN; SELECT count(*) FROM documents", other);
        reading.ExecuteNonQuery();
        await service.PostAsync("/documents", new { text = "a" });

        await service.StopAsync();

        Assert.Contains(service.Log, entry =>
            entry.RenderMessage(null).Contains("binsketch.db-wal", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Conventions_ACutGzipIsRefusedAndHealthAnswersHead()
    {
        await using var service = await TestService.StartAsync();
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write("""{"text": "a"}"""u8);
        }

        var cut = new ByteArrayContent(packed.ToArray()[..^4]) { Headers = { { "Content-Encoding", "gzip" } } };
        (await service.SendAsync("POST", "/documents", cut)).Problem(400, "cut off");
        (await service.SendAsync("HEAD", "/health/live")).Success(200);
        (await service.SendAsync("HEAD", "/health/ready")).Success(200);
    }

    [Theory]
    [InlineData("localhost:8080")]
    [InlineData("ftp://127.0.0.1:0")]
    [InlineData("http://127.0.0.1:99999")]
    [InlineData("http://127.0.0.1:0/path")]
    [InlineData("http://localhost:0")]
    public async Task Start_WithABadAddress_SaysSoWithoutAStackTrace(string address)
    {
        var data = Directory.CreateTempSubdirectory("binsketch-");
        using var service = new RealProcess(data.FullName, $"urls={address}");

        Assert.Equal(1, await service.ExitAsync());
        Assert.Contains(service.Lines, line => line.Contains("--urls", StringComparison.Ordinal));
        Assert.DoesNotContain(service.Lines, line => line.StartsWith("   at ", StringComparison.Ordinal));
        data.Delete(recursive: true);
    }

    private static Task<JsonElement> StoreLargeDocumentsAsync(TestService service, int count) =>
        service.PostAsync(
            "/documents/batch",
            Enumerable
                .Range(0, count)
                .Select(id => new
                {
                    id,
                    text = "same",
                    metadata = new { padding = new string('x', 10_000) },
                })
        );
}

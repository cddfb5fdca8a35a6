using System.Net.Http.Json;
using BinSketch.Service.Hosting;
using BinSketch.Service.Lifetime;
using BinSketch.Service.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Service.Tests.Hosting;

public sealed class SettingsTests
{
    [Theory]
    [InlineData(new string[0], "http://localhost:8080")]
    [InlineData(new[] { "--urls", "http://127.0.0.1:5001" }, "http://127.0.0.1:5001")]
    public async Task Build_Address_IsLocalhost8080UnlessGiven(string[] args, string address)
    {
        // An SDK image sets ASPNETCORE_HTTP_PORTS, which would count as an address.
        await using var app = ServiceHost.Build(["--http_ports=", .. args]);

        Assert.Equal(address, app.Configuration["urls"]);
    }

    [Theory]
    [InlineData("--BinSketch:DefaultCollection:SketchBit=64", "SketchBit")]
    [InlineData("--BinSketch:DefaultCollection:Seed=many", "Seed")]
    [InlineData("--BinSketch:DefaultCollection:Text:Shingles=2", "Shingles")]
    [InlineData("--BinSketch:Limits:MaxBatchSize=0", "MaxBatchSize")]
    [InlineData("--BinSketch:Limits:MaxNesting=33", "at most 32")]
    [InlineData("--BinSketch:Auth:WriteKy=secret", "'WriteKey'")]
    [InlineData("--BinSketch:Auth:AllowAnonymous=maybe", "AllowAnonymous")]
    [InlineData("--BinSketch:Auth:WriteKey=schlüssel", "WriteKey")]
    [InlineData("--BinSketch:DataDir=x", "'DataDirectory'")]
    [InlineData("--BinSketch:LogFormat=xml", "LogFormat")]
    public void Build_BadSetting_NamesIt(string setting, string name) =>
        Assert.Contains(
            name,
            Assert.Throws<BinSketchException>(() => ServiceHost.Build([setting])).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("", "BinSketch:DefaultCollection. 'sketchBits'")]
    [InlineData("This file is no database, though it has the name of one.", "BinSketch:DataDirectory")]
    public async Task Run_LoadFails_StopsAndNamesTheSetting(string database, string cause)
    {
        var data = Directory.CreateTempSubdirectory("binsketch-");
        await File.WriteAllTextAsync(Path.Combine(data.FullName, "binsketch.db"), database);
        await using var app = ServiceHost.Build([
            "--urls=http://127.0.0.1:0",
            $"--BinSketch:DataDirectory={data.FullName}",
            "--BinSketch:DefaultCollection:SketchBits=3",
        ]);
        var loader = app.Services.GetRequiredService<CatalogLoader>();

        await app.RunAsync().WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Contains(cause, loader.Failure, StringComparison.Ordinal);
        data.Delete(recursive: true);
    }

    [Fact]
    public async Task Limits_Passed_Are413AndNameTheSetting()
    {
        await using var service = await TestService.StartAsync(
            "BinSketch:Limits:MaxBatchSize=2",
            "BinSketch:Limits:MaxBodyBytes=1000",
            "BinSketch:Limits:MaxBatchResults=3"
        );
        var large = new { text = new string('a', 100_000) };
        using var chunked = JsonContent.Create(large);

        (await service.SendAsync("POST", "/documents", large)).Problem(413, "MaxBodyBytes");
        (await service.SendAsync("POST", "/documents", chunked)).Problem(413, "MaxBodyBytes");
        (await service.SendAsync("POST", "/documents/batch", Enumerable.Repeat(new { text = "a" }, 3))).Problem(
            413,
            "MaxBatchSize"
        );
        (await service.SendAsync("POST", "/similar/batch", Enumerable.Repeat(new { text = "a" }, 3))).Problem(
            413,
            "MaxBatchSize"
        );

        await service.PostAsync("/documents/batch", Enumerable.Repeat(new { text = "a" }, 2));
        Assert.Equal(2, (await service.GetAsync("/collections/default")).Number("documents"));
        (await service.SendAsync("POST", "/similar/batch", Enumerable.Repeat(new { text = "a" }, 2))).Problem(
            413,
            "MaxBatchResults"
        );
    }

    [Fact]
    public async Task QueryTime_Passed_Is503AndTheServiceStaysHealthy()
    {
        await using var service = await TestService.StartWithClockAsync(
            new ExpiredClock(),
            "BinSketch:Limits:QueryTimeSeconds=0.001"
        );
        await service.PostAsync(
            "/documents/batch",
            Enumerable.Range(0, 20_000).Select(i => new { indices = new[] { 1_000_000, i } })
        );

        (await service.SendAsync("GET", "/similar?threshold=0.3&k=100000")).Problem(503, "POST /pairs");
        (await service.SendAsync("GET", "/similar?threshold=0.3&k=100000")).Problem(503, "QueryTimeSeconds");

        Assert.Equal("live", (await service.GetAsync("/health/live")).Text("status"));
        Assert.Equal("ready", (await service.GetAsync("/health/ready")).Text("status"));
    }

    [Fact]
    public async Task QueryTime_PassedDuringASearch_StopsIt()
    {
        await using var service = await TestService.StartAsync("BinSketch:Limits:QueryTimeSeconds=0.2");
        await service.PostAsync(
            "/documents/batch",
            Enumerable.Range(0, 30_000).Select(i => new { indices = new[] { i, i + 1 } })
        );

        // Hours of work, so only the limit can end it: a thousand listings of all pairs.
        var reply = await service.SendAsync("POST", "/similar/batch", Enumerable.Repeat(new { threshold = 0 }, 1000));

        reply.Problem(503, "QueryTimeSeconds");
    }

    /// <summary>A clock by which every time limit has passed as soon as it is set.</summary>
    private sealed class ExpiredClock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (period == Timeout.InfiniteTimeSpan)
            {
                callback(state);
            }

            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}

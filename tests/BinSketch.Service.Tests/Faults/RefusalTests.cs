using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Service.Hosting;
using BinSketch.Service.Lifetime;
using BinSketch.Service.Tests.Harness;
using BinSketch.Sqlite;
using BinSketch.Store;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;

namespace BinSketch.Service.Tests.Faults;

public sealed class RefusalTests
{
    [Fact]
    public async Task Start_OnAFolderInUse_IsRefusedAndDisturbsNothing()
    {
        await using var first = await TestService.StartOnSqliteAsync();
        using var second = new RealProcess(first.DataDirectory);

        Assert.Equal(1, await second.ExitAsync());
        Assert.Contains(second.Lines, line =>
            line.Contains("cannot start", StringComparison.Ordinal) && line.Contains("in use", StringComparison.Ordinal)
        );
        (await first.SendAsync("POST", "/documents", new { text = "a" })).Success(201);
    }

    [Theory]
    [InlineData("header", "damaged")]
    [InlineData("cut", "damaged")]
    [InlineData("last page", "damaged")]
    [InlineData("UPDATE documents SET sketch = x'01' WHERE sequence = 5", "damaged")]
    [InlineData("UPDATE collections SET mapping_version = 2", "Upgrade")]
    [InlineData("PRAGMA user_version = 99", "Upgrade")]
    public async Task Start_OnADamagedOrNewerDatabase_IsRefusedAndLeavesItUntouched(string change, string cause)
    {
        await using var service = await TestService.StartOnSqliteAsync();
        await service.PostAsync("/documents/batch", Corpus.Documents);
        await service.StopAsync();
        var path = Path.Combine(service.DataDirectory, SqliteStore.FileName);
        if (change is "header" or "cut" or "last page")
        {
            var bytes = await File.ReadAllBytesAsync(path);
            bytes.AsSpan(change == "header" ? 0 : bytes.Length - 8192, 64).Fill(0xA5);
            await File.WriteAllBytesAsync(path, change == "cut" ? bytes[..(bytes.Length / 2)] : bytes);
        }
        else
        {
            using var connection = new SqliteConnection(
                new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
            );
            connection.Open();
            using var command = new SqliteCommand(change, connection);
            command.ExecuteNonQuery();
        }

        var before = await File.ReadAllBytesAsync(path);
        await using var app = ServiceHost.Build([
            "--urls=http://127.0.0.1:0",
            $"--BinSketch:DataDirectory={service.DataDirectory}",
        ]);
        var loader = app.Services.GetRequiredService<CatalogLoader>();

        await app.RunAsync().WaitAsync(TimeSpan.FromMinutes(1));

        Assert.Contains(cause, loader.Failure, StringComparison.Ordinal);
        Assert.Equal(before, await File.ReadAllBytesAsync(path));
    }

    [Fact]
    public async Task Loader_UntilTheIndexIsLoaded_IsNotReady()
    {
        using var gate = new ManualResetEventSlim();
        using var host = Host.CreateEmptyApplicationBuilder(null).Build();
        INode OpenSlowly(Action<string> fail, CancellationToken stopping) =>
            gate.Wait(TimeSpan.FromMinutes(1), stopping)
                ? new SingleNode(Catalog.Open(new MemoryStore(), new()), dataDirectory: "")
                : throw new TimeoutException();
        var loader = new CatalogLoader(
            new(),
            OpenSlowly,
            host.Services.GetRequiredService<IHostApplicationLifetime>(),
            NullLogger<CatalogLoader>.Instance
        );
        await loader.StartedAsync(default);

        Assert.Equal(
            ErrorKind.Unavailable,
            (await Assert.ThrowsAsync<BinSketchException>(() => Service.Health.HealthRoutes.Ready(null!, loader))).Kind
        );
        gate.Set();
        await loader.GetAsync();
        Assert.True(loader.IsReady);
        await loader.StoppedAsync(default);
    }
}

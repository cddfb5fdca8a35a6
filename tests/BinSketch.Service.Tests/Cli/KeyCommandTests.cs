using BinSketch.Client;
using BinSketch.Service.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Service.Tests.Cli;

public sealed class KeyCommandTests
{
    private static readonly string[] Keys = ["BinSketch:Auth:WriteKey=w-key", "BinSketch:Auth:ReadKey=r-key"];

    [Fact]
    public async Task Tool_WithEachKey_DoesWhatTheKeyAllows()
    {
        await using var service = await TestService.StartAsync(Keys);
        Task<Run> RunAsync(params string[] args) =>
            Run.OfAsync(service.Client.BaseAddress!, args, """{"id": "a", "text": "red fox"}""");

        (await RunAsync("search", "fox")).Fails(1, "--key or BINSKETCH_KEY");
        (await RunAsync("import", "-", "--key", "r-key")).Fails(1, "write key");
        (await RunAsync("search", "fox", "--key", "clé")).Fails(2, "printable ASCII");
        (await RunAsync("import", "-", "--key", "w-key")).Success();

        Assert.Equal(["a"], (await RunAsync("search", "fox", "--key", "r-key")).Ids);
    }

    [Fact]
    public async Task Backup_WithTheWriteKeyAlone_SavesADatabaseThatStarts()
    {
        await using var service = await TestService.StartOnSqliteAsync(Keys);
        using var folder = new Folder();
        var address = service.Client.BaseAddress!;
        await using var provider = new ServiceCollection()
            .AddBinSketchClient(address, "w-key")
            .Services.BuildServiceProvider();
        await provider.GetRequiredService<BinSketchClient>().AddAsync(new Document("a", Content.FromText("red fox")));

        (await Run.OfAsync(address, ["backup", folder["binsketch.db"], "--key", "r-key"])).Fails(1, "write key");
        Assert.Empty(folder.Names);
        (await Run.OfAsync(address, ["backup", folder["binsketch.db"], "--key", "w-key"])).Success();

        await service.RestartAsync($"BinSketch:DataDirectory={folder[""]}");
        Assert.Equal(2, (await service.GetAsync("/documents/a")).Number("size"));
        await service.StopAsync();
    }
}

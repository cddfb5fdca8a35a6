using BinSketch.Client;
using BinSketch.Service.Tests.Harness;
using BinSketch.Sqlite;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Service.Tests.Client;

public sealed class EmbeddingTests
{
    [Fact]
    public async Task Directory_WrittenByTheLibraryAndTheServiceInTurn_HasTheDocumentsOfBoth()
    {
        await using var service = await TestService.StartOnSqliteAsync();
        await service.PostAsync("/documents", new { id = "served", text = "red fox" });
        Assert.Contains(
            "in use",
            Assert.Throws<BinSketchException>(() => SketchDatabase.Open(service.DataDirectory)).Message
        );
        await service.StopAsync();

        SketchCollection collection;
        using (var database = SketchDatabase.Open(service.DataDirectory))
        {
            collection = database.GetCollection();
            collection.AddRange([
                new("embedded", Content.FromText("fox red")),
                new("gone", Content.FromText("red fox")),
            ]);
            collection.Patch("gone", Metadata.Parse("""{"year": 1999}"""));
            Assert.Equal(1, collection.RemoveRange(new() { Conditions = [Condition.AtMost("year", 2000)] }));
            Assert.Equal(
                ErrorKind.Conflict,
                Assert
                    .Throws<BinSketchException>(() => database.GetCollection(settings: new() { SketchBits = 64 }))
                    .Kind
            );
        }

        Assert.Throws<ObjectDisposedException>(() => collection.Remove("served"));
        await service.RestartAsync();
        var found = await service.GetAsync("/similar?text=red+fox");
        Assert.Equal(["embedded", "served"], found.Items("results").Select(hit => hit.Text("id")));
    }

    [Fact]
    public async Task Interface_IsTheRegisteredClientOrAFakeOfOneCall()
    {
        await using var service = await TestService.StartAsync();
        var services = new ServiceCollection();
        services.AddBinSketchClient(service.Client.BaseAddress!);
        await using var provider = services.BuildServiceProvider();
        IBinSketchClient[] clients = [provider.GetRequiredService<IBinSketchClient>(), new Fake()];

        await clients[0].WithCollection("default").AddAsync(new("a", Content.FromText("x")));

        Assert.True(await clients[0].RemoveAsync("a"));
        Assert.True(await clients[1].RemoveAsync("a"));
        await Assert.ThrowsAsync<NotSupportedException>(() => clients[1].FindAsync("a"));
        Assert.DoesNotContain(typeof(BinSketchClient).GetInterfaceMap(typeof(IBinSketchClient)).TargetMethods, method =>
            method.DeclaringType!.IsInterface
        );
    }

    private sealed class Fake : IBinSketchClient
    {
        public Task<bool> RemoveAsync(string id, CancellationToken cancellationToken) => Task.FromResult(id == "a");
    }
}

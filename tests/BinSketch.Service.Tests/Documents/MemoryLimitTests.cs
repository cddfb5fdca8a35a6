using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Documents;

public sealed class MemoryLimitTests
{
    private const string Stored = """
        [{"id": "a", "text": "red green"}, {"id": "b", "text": "red blue"}, {"id": "c", "text": "black"}]
        """;

    private static readonly (string Method, string Target, string Body)[] Writes =
    [
        ("POST", "/documents", """{"id": "new", "text": "white"}"""),
        ("POST", "/documents?skipSimilar=0.9", """{"id": "new", "text": "white"}"""),
        ("POST", "/documents/batch", """[{"id": "new", "text": "white"}, {"id": "a", "text": "grey"}]"""),
        ("POST", "/documents/batch?skipSimilar=0.9", """[{"id": "new", "text": "white"}]"""),
        ("POST", "/imports?format=lines", "white\ngrey\n"),
        ("POST", "/imports?format=lines&skipSimilar=0.9", "white\ngrey\n"),
        ("PATCH", "/documents/a", """{"metadata": {"colour": "red"}}"""),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Writes_OnceTheMemoryIsFull_AreRefusedWhileSearchesAndDeletesGoOn(bool isCluster)
    {
        var node = isCluster ? Servers.NodeSettings(SharedServers.Get().CreateDatabase()) : [];
        await using var service = await TestService.StartOnSqliteAsync(node);
        await service.PostAsync("/documents/batch", Stored);
        await service.RestartAsync([.. node, "BinSketch:Limits:MaxMemoryBytes=1"]);

        foreach (var (method, target, body) in Writes)
        {
            (await service.SendAsync(method, target, body)).Problem(503, "MaxMemoryBytes");
        }

        Assert.Equal(["a", "b", "c"], (await service.GetAsync("/documents")).Ids("documents"));
        Assert.False((await service.GetAsync("/documents/a")).Has("metadata"));
        Assert.Equal(["a", "b"], await SearchAsync());

        (await service.SendAsync("DELETE", "/documents/a")).Success();
        Assert.Equal(["b"], await SearchAsync());
        await service.PostAsync("/documents/delete", """{"ids": ["b"]}""");
        Assert.Equal(["c"], (await service.GetAsync("/documents")).Ids("documents"));

        async Task<IEnumerable<string>> SearchAsync() =>
            (await service.PostAsync("/similar", """{"text": "red green"}""")).Ids("results");
    }
}

using BinSketch.Engine;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

[Collection(nameof(Nodes))]
public sealed class ThreeNodeTests
{
    private static readonly (string Measure, double Threshold)[] Measures =
    [
        ("jaccard", 0.5),
        ("cosine", 0.6),
        ("innerProduct", 8),
        ("hamming", 12),
        ("containment", 0.7),
        ("dice", 0.7),
        ("overlap", 0.8),
        ("tversky", 0.7),
        ("tanimoto", 0.5),
    ];

    /// <summary>The nodes have the released setting for Redis, with no server there.</summary>
    [Fact]
    public async Task EveryNode_AfterAMoveFromOneNode_AnswersAsThatDoes()
    {
        using var nodes = new Nodes(
            SharedServers.Get(),
            "BinSketch:Cluster:MinNodes=3",
            "BinSketch:Cluster:Redis=127.0.0.1:1"
        );
        await using var single = await TestService.StartOnSqliteAsync();
        var clients = Array.ConvertAll(await nodes.AddAsync(3), node => node.Client);
        var turn = 0;
        Task<Reply> SendAsync(string method, string target, object? body = null) =>
            Nodes.SendAsync(clients[Interlocked.Increment(ref turn) % 3], method, target, body);

        foreach (
            var settings in new[] { """{"seed": 42}""", """{"seed": 42, "sketchBits": 512, "keepFeatures": false}""" }
        )
        {
            var name = await single.CreateCollectionAsync(
                settings,
                Corpus
                    .Sets.Reverse()
                    .Select(set => new
                    {
                        id = set.Key,
                        indices = set.Value,
                        metadata = new { odd = set.Value.Count % 2 },
                    })
            );
            var dump = (await single.SendAsync("GET", $"/exports?collection={name}")).Body;
            (await SendAsync("PUT", $"/collections/{name}")).Success(201);
            (await SendAsync("POST", $"/imports?collection={name}", dump)).Success();
            Assert.Equal(dump, (await SendAsync("GET", $"/exports?collection={name}")).Body);

            string[] modes = settings.Contains("keepFeatures", StringComparison.Ordinal)
                ? ["estimate"]
                : ["exact", "estimate", "auto"];
            var searches =
                from measure in Measures
                from mode in modes
                from query in new[]
                {
                    "id=s20-3",
                    "id=s135-0&filter=odd:1",
                    "id=empty",
                    $"indices={string.Join(',', Corpus.Sets["s100-5"])}",
                    "",
                }
                from limit in new[] { "k=7", $"threshold={measure.Threshold}", $"threshold={measure.Threshold}&k=3" }
                where query != "" || limit != "k=7"
                select $"/similar?collection={name}&{Corpus.Parameters(measure.Measure)}&mode={mode}&{limit}"
                    + (query == "" ? "" : $"&{query}");
            foreach (var search in searches)
            {
                Assert.Equal(
                    $"{search} {WithoutTime(await single.GetAsync(search))}",
                    $"{search} {WithoutTime((await SendAsync("GET", search)).Success())}"
                );
            }

            (string Route, object Body)[] jobs =
            [
                ("duplicates", new { threshold = 0.6 }),
                ("duplicates", new { threshold = 0.6, linkage = "connected" }),
                ("pairs", new { threshold = 0.0 }),
                ("clusters", new { k = 5 }),
            ];
            foreach (var (route, body) in jobs)
            {
                var alone = (await single.SendAsync("POST", $"/{route}?collection={name}", body)).Location!;
                var shared = (await SendAsync("POST", $"/{route}?collection={name}", body)).Location!;
                await single.FinishAsync(alone);
                await Nodes.UntilAsync(async () =>
                    (await SendAsync("GET", shared)).Success().Text("state") is not ("queued" or "running")
                );
                foreach (var format in new[] { "json", "csv", "json" })
                {
                    Assert.Equal(
                        (await single.SendAsync("GET", $"{alone}/result?format={format}")).Body,
                        (await SendAsync("GET", $"{shared}/result?format={format}")).Body
                    );
                }
            }
        }

        await Nodes.UntilAsync(async () =>
            (
                await Task.WhenAll(
                    nodes.All.Select(async node =>
                        await Nodes.HeldAsync(node, "c1") + await Nodes.HeldAsync(node, "c2")
                    )
                )
            ).All(held => held > 0)
        );
        (await SendAsync("GET", "/backup")).Problem(409, "pg_dump");
        (await SendAsync("PUT", "/collections/c1", """{"shards": 5}""")).Problem(409, "shards");
        Assert.Equal(
            5,
            (await SendAsync("PUT", "/collections/five", """{"shards": 5}""")).Success(201).Number("shards")
        );
        Assert.Equal(12, (await SendAsync("GET", "/collections/c1")).Success().Number("shards"));

        var racing = await Task.WhenAll(
            Enumerable
                .Range(0, 30)
                .Select(number =>
                    SendAsync(
                        "POST",
                        "/documents?collection=five&skipSimilar=0.9",
                        new { id = $"{number}", indices = Enumerable.Range(0, 100).Append(1000 + number) }
                    )
                )
        );
        Assert.Single(racing, reply => reply.Success().Text("status") == "created");

        (await SendAsync("DELETE", "/collections/c1")).Success();
        await Nodes.UntilAsync(async () =>
            (await Task.WhenAll(nodes.All.Select(node => Nodes.HeldAsync(node, "c1")))).Sum() == 0
        );
    }

    [Fact]
    public async Task Nodes_ThatMakeAKey_ShareIt()
    {
        using var nodes = new Nodes(SharedServers.Get(), "BinSketch:Auth:ReadKey=r-key");
        await nodes.AddAsync(2);
        var key = (await File.ReadAllTextAsync(Path.Combine(nodes.FolderOf(0), "write.key"))).Trim();

        foreach (var node in nodes.All)
        {
            (await Nodes.SendAsync(node.Client, "POST", "/documents", new { text = "a" })).Problem(401, "write.key");
            node.Client.DefaultRequestHeaders.Add("X-Api-Key", key);
            (await Nodes.SendAsync(node.Client, "POST", "/documents", new { text = "a" })).Success(201);
        }
    }

    [Fact]
    public async Task SingleNode_AfterWork_HasLoadedNothingOfTheCluster()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This reads the process's memory map.");
        using var folder = new Cli.Folder();
        using var service = await new RealProcess(folder[""]).ReadyAsync();
        (await Nodes.SendAsync(service.Client, "POST", "/documents", new { text = "a" })).Success();
        (await Nodes.SendAsync(service.Client, "GET", "/similar?text=a")).Success();
        (await Nodes.SendAsync(service.Client, "GET", "/swagger/v1/swagger.json")).Success();

        var mapped = await File.ReadAllTextAsync($"/proc/{service.Id}/maps");

        Assert.Contains("BinSketch.Sqlite.dll", mapped, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"(Orleans|Npgsql|BinSketch\.Cluster)[\w.]*\.dll", mapped);
    }

    private static string WithoutTime(JsonElement answer) =>
        string.Join(',', answer.EnumerateObject().Where(field => field.Name != "tookMs"));
}

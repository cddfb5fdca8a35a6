using BinSketch.Cluster.Requests;
using BinSketch.Index.Wide;
using BinSketch.Service.Lifetime;
using BinSketch.Service.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Service.Tests.Cluster;

public sealed class WideShardTests
{
    private const int Shards = 3;
    private const string Name = "wide";

    [Fact]
    public async Task Shards_SealedAndMergedAmidDeletesAndReplacements_EqualBruteForce()
    {
        var servers = SharedServers.Get();
        await using var service = await TestService.StartAsync(Servers.NodeSettings(servers.CreateDatabase()));
        (await service.SendAsync("PUT", $"/collections/{Name}", new { shards = Shards })).Success(201);
        var corpus = new ChangingCorpus(Name);

        // A shard is loaded by its first search, and seals what is written after that.
        await corpus.PutAsync(service.Client, 0, 900);
        await corpus.AssertAnswersAsync(service.Client);
        await corpus.PutAsync(service.Client, 900, 240);
        await corpus.AssertAnswersAsync(service.Client);
        await UntilEveryShardAsync(service, index => index.Segments.Length == 2 && index.Tail.IsEmpty);
        await corpus.AssertAnswersAsync(service.Client);

        HashSet<int>[] gone = [corpus.Sets["0"], corpus.Sets["1000"], .. await corpus.DeleteAsync(service.Client, 15)];
        await corpus.PutAsync(service.Client, 0, 30);
        await corpus.PutAsync(service.Client, 1000, 900);
        await corpus.AssertAnswersAsync(service.Client, gone);
        await UntilEveryShardAsync(service, index => index.Segments.Length == 1 && index.Tail.IsEmpty);
        await corpus.AssertAnswersAsync(service.Client, gone);

        // Too few to be merged away, so the merged segments keep these as deleted.
        gone = [corpus.Sets["1"], .. await corpus.DeleteAsync(service.Client, 15)];
        await corpus.PutAsync(service.Client, 0, 15);
        await corpus.AssertAnswersAsync(service.Client, gone);
    }

    private static Task UntilEveryShardAsync(TestService service, Func<WideIndex, bool> condition)
    {
        var catalog = (ClusterCatalog)service.Services.GetRequiredService<CatalogLoader>().Loaded!;
        return Nodes.UntilAsync(() =>
            Task.FromResult(
                catalog.Local.All.Count(shard => shard is { Name: Name, Latest.Wide: { } index } && condition(index))
                    == Shards
            )
        );
    }
}

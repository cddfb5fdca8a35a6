using System.Text;
using BinSketch.Client;
using BinSketch.Service.Tests.Harness;
using Microsoft.AspNetCore.Http;

namespace BinSketch.Service.Tests.Client;

public sealed class ClientJobTests(TestService service) : IClassFixture<TestService>
{
    private static readonly Document[] Chain =
    [
        new("a", Content.FromIndices(1, 2, 3, 4), Metadata.Parse("""{"end": true}"""u8)),
        new("b", Content.FromIndices(2, 3, 4, 5)),
        new("c", Content.FromIndices(3, 4, 5, 6), Metadata.Parse("""{"end": true}"""u8)),
    ];

    [Fact]
    public async Task Add_SkipSimilar_CountsAndNamesTheNearCopies()
    {
        var client = await CreateAsync([]);

        var batch = await client.AddRangeAsync(Chain, new SkipSimilar(0.6));
        var single = await client.AddAsync(Chain[1], new SkipSimilar(2, Measure.Hamming));

        Assert.Equal((2, 0, 1, "a"), (batch.Created, batch.Replaced, batch.Duplicates, batch.Results[1].DuplicateOf));
        Assert.Equal((WriteStatus.Duplicate, 2), (single.Status, single.Score));
    }

    [Fact]
    public async Task Tversky_InAWriteAndAJob_SendsItsWeights()
    {
        var client = await CreateAsync([Chain[0]]);
        var part = new Document("part", Content.FromIndices(1, 2));

        var skipped = await client.AddAsync(part, new SkipSimilar(0.8, Measure.Tversky) { Alpha = 1, Beta = 0.25 });
        var stored = await client.AddAsync(part, new SkipSimilar(0.8, Measure.Tversky) { Alpha = 0.25, Beta = 1 });
        var found = await client.FindDuplicatesAsync(
            new()
            {
                Threshold = 0.8,
                Measure = Measure.Tversky,
                Alpha = 1,
                Beta = 0.25,
            }
        );

        Assert.Equal((WriteStatus.Duplicate, 0.8), (skipped.Status, skipped.Score));
        Assert.Equal(WriteStatus.Created, stored.Status);
        Assert.Equal("a", Assert.Single(found).Keep);
    }

    [Fact]
    public async Task FindDuplicates_EachOption_ReachesTheService()
    {
        var client = await CreateAsync(Chain);
        var seen = new List<JobInfo>();

        var connected = await client.FindDuplicatesAsync(
            new()
            {
                Threshold = 3,
                Measure = Measure.InnerProduct,
                Linkage = Linkage.Connected,
            },
            new Watcher(seen.Add)
        );
        var ends = await client.FindDuplicatesAsync(new() { Threshold = 0.3, Filter = [new("end", "true")] });

        Assert.Equal([new("b", 3), new Duplicate("c", 2)], connected.Single().Duplicates);
        Assert.Equal(("a", "c"), (ends.Single().Keep, ends.Single().Duplicates.Single().Id));
        Assert.Equal(JobState.Done, seen[^1].State);
        Assert.Equal(
            400,
            (
                await Assert.ThrowsAsync<ProblemException>(() => client.FindDuplicatesAsync(new() { Threshold = 80 }))
            ).Status
        );
    }

    [Fact]
    public async Task StartPairs_ManyCopies_StreamsEveryPairAsValuesAndAsCsv()
    {
        var ids = Enumerable.Range(100, 150).Select(n => $"é{n}").ToArray();
        var expected = ids.SelectMany((first, i) => ids[(i + 1)..].Select(second => new SimilarPair(first, second, 1)))
            .ToList();
        var client = await CreateAsync([.. ids.Select(id => new Document(id, Content.FromText("same")))]);
        using var csv = new MemoryStream();

        var job = await client.StartPairsAsync(new() { Threshold = 0.9 });
        await job.WriteCsvAsync(csv);
        await job.CancelAsync();
        var result = await job.WaitAsync();

        Assert.Equal(
            (11_175, 11_175, JobState.Done),
            (result.Total, result.Histogram[^1].Count, (await job.DescribeAsync()).State)
        );
        Assert.Equal(expected[0], await result.Pairs.FirstAsync());
        Assert.Equal(expected, await result.Pairs.ToListAsync());
        Assert.Equal(
            "queryId,id,score\r\n" + string.Concat(expected.Select(pair => $"{pair.QueryId},{pair.Id},1\r\n")),
            Encoding.UTF8.GetString(csv.ToArray())
        );
    }

    [Fact]
    public async Task FindPairs_FailedJob_ThrowsItsCause()
    {
        await using var strict = await TestService.StartAsync("BinSketch:Limits:MaxPairs=1");
        var client = new BinSketchClient(strict.Client);
        await client.AddRangeAsync(Chain);

        var problem = await Assert.ThrowsAsync<ProblemException>(() =>
            client.FindPairsAsync(new() { Threshold = 0.1 })
        );

        Assert.Contains("MaxPairs", problem.Detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("POST")]
    [InlineData("GET")]
    public async Task FindClusters_CancelledWhileStartingOrWaiting_CancelsTheJob(string during)
    {
        using var cancel = new CancellationTokenSource();
        string? deleted = null;
        await using var server = await ScriptedServer.StartAsync(async http =>
        {
            deleted = http.Request.Method == "DELETE" ? http.Request.Path.Value : deleted;
            await (http.Request.Method == during ? cancel.CancelAsync() : Task.CompletedTask);
            await http.Response.WriteAsync("""{"id":"j","state":"running","done":1,"total":2}""");
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            new BinSketchClient(server.Address).FindClustersAsync(new() { K = 2 }, null, cancel.Token)
        );

        Assert.Equal("/jobs/j", deleted);
    }

    [Fact]
    public async Task Pairs_AnswerThatEndsEarly_GivesWhatCameAndThenThrows()
    {
        await using var server = await ScriptedServer.StartAsync(http =>
            http.Response.WriteAsync(
                http.Request.Path == "/jobs/j/result"
                    ? """{"new":[{"total":9}],"total":2,"histogram":[],"""
                        + """ "pairs":[{"queryId":"a","id":"b","score":1,"new":[]},{"que"""
                    : """{"id":"j","state":"done","done":1,"total":1}"""
            )
        );

        var result = await new BinSketchClient(server.Address).FindPairsAsync(new() { Threshold = 1 });

        Assert.Equal((2, new SimilarPair("a", "b", 1)), (result.Total, await result.Pairs.FirstAsync()));
        await Assert.ThrowsAsync<HttpRequestException>(async () => await result.Pairs.ToListAsync());
    }

    private async Task<BinSketchClient> CreateAsync(Document[] documents)
    {
        var client = new BinSketchClient(service.Client).WithCollection(await service.CreateCollectionAsync());
        await client.AddRangeAsync(documents);
        return client;
    }

    private sealed class Watcher(Action<JobInfo> report) : IProgress<JobInfo>
    {
        public void Report(JobInfo value) => report(value);
    }
}

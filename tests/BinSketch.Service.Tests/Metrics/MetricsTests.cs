using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Service.Tests.Cluster;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Metrics;

/// <summary>Meters are heard throughout a process, so no other service may run beside this one.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(MetricsTests))]
public sealed class MetricsTests
{
    [Fact]
    public async Task Metrics_AfterWritesAndSearches_CountThem()
    {
        await using var service = await TestService.StartAsync();
        await service.PostAsync("/documents/batch", """[{"text": "a b"}, {"text": "a b"}, {"text": "c"}]""");
        await service.GetAsync("/similar?text=a+b&threshold=1");
        await service.PostAsync("/similar/batch", Enumerable.Repeat(new { text = "a", mode = "estimate" }, 2));

        var lines = (await service.SendAsync("GET", "/metrics")).Body.Split('\n');

        string Value(string name, string label) => ValueOf(lines, name, label);
        Assert.Equal("3", Value("binsketch_documents", "collection=\"default\""));
        Assert.Equal(
            $"{(await service.GetAsync("/collections/default")).Number("memoryBytes")}",
            Value("binsketch_index_memory_bytes", "default")
        );
        Assert.Equal(
            ("1", "2"),
            (
                Value("binsketch_search_duration_seconds_count", "\"auto\""),
                Value("binsketch_search_duration_seconds_count", "\"estimate\"")
            )
        );
        Assert.Equal(
            ("0", "2"),
            (
                Value("binsketch_search_incomplete_total", "\"auto\""),
                Value("binsketch_search_incomplete_total", "\"estimate\"")
            )
        );
        Assert.Equal("0", Value("binsketch_candidates_verified_total", "\"auto\""));
        Assert.Equal("1", Value("binsketch_write_duration_seconds_count", "\"batch\""));
    }

    /// <summary>A large segment of features that occur once gives bounds, which the stored features settle.</summary>
    [Fact]
    public async Task Metrics_AfterASearchThatReadsFeatures_CountItsCandidates()
    {
        await using var service = await TestService.StartAsync();
        await service.PostAsync("/documents", new { indices = Enumerable.Range(0, 70_000) });
        var verified = "0";

        await Nodes.UntilAsync(async () =>
        {
            await service.GetAsync("/similar?indices=1,2,3");
            var lines = (await service.SendAsync("GET", "/metrics")).Body.Split('\n');
            verified = ValueOf(lines, "binsketch_candidates_verified_total", "\"auto\"");
            return verified != "0";
        });

        Assert.Equal("1", verified);
    }

    private static string ValueOf(string[] lines, string name, string label) =>
        Assert
            .Single(lines, line =>
                line.StartsWith(name + "{", StringComparison.Ordinal) && line.Contains(label, StringComparison.Ordinal)
            )
            .Split("} ")[^1]
            .Split(' ')[0];
}

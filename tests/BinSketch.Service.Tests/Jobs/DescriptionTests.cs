using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Jobs;

public sealed class DescriptionTests(TestService service) : IClassFixture<TestService>
{
    private const string Texts = "Of the fox, the den\nOf the fox, the den\nOf the fox, the cub\nblue sea\nblue sea\n";
    private const string Baskets = "whole milk,eggs\nwhole milk,eggs\nwhole milk,eggs\nred wine,Brie\nred wine,Brie\n";
    private const string Table = "cap,legs,all\nred,2,y\nred,2,y\nred,2,y\nblue,4,y\nblue,4,y\n";
    private const string SketchOnly = """{"seed": 1, "sketchBits": 1024, "keepFeatures": false}""";

    [Theory]
    [InlineData(Texts, "format=lines", """{"seed": 1}""", "fox|den / blue|sea")]
    [InlineData(Baskets, "format=baskets", """{"seed": 1}""", "eggs|whole milk / Brie|red wine")]
    [InlineData(Baskets, "format=baskets", SketchOnly, "eggs|whole milk / Brie|red wine")]
    [InlineData(Table, "format=csv&header=true", """{"seed": 1}""", "cap: red|legs: 2 / cap: blue|legs: 4")]
    public async Task Clusters_WithPreviews_AreDescribedByWhatSetsThemApart(
        string file,
        string options,
        string settings,
        string expected
    )
    {
        var clusters = await ClusterAsync(file, $"{options}&preview", settings);

        Assert.Equal(
            expected,
            string.Join(" / ", clusters.Select(cluster => string.Join('|', cluster.Items("description"))))
        );
    }

    [Fact]
    public async Task Clusters_WithoutPreviews_HaveNoDescription() =>
        Assert.DoesNotContain(await ClusterAsync(Texts, "format=lines", "{}"), cluster => cluster.Has("description"));

    private async Task<JsonElement[]> ClusterAsync(string file, string options, string settings)
    {
        var name = await service.CreateCollectionAsync(settings);
        await service.PostAsync($"/imports?collection={name}&{options}", file);
        var result = await service.GetAsync(await service.RunJobAsync($"/clusters?collection={name}", new { k = 2 }));
        return result.Items("clusters");
    }
}

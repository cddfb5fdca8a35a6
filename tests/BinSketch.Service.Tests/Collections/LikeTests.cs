using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Collections;

public sealed class LikeTests(TestService service) : IClassFixture<TestService>
{
    private const string Settings = """{"sparsity": 100, "keepFeatures": false, "text": {"shingle": 3}}""";

    [Theory]
    [InlineData("")]
    [InlineData(""", "sketchBits": 1224, "keepFeatures": false, "text": {"shingle": 3}""")]
    public async Task Put_LikeAnother_GetsItsSettingsAndSeed(string agreeing)
    {
        var first = await service.CreateCollectionAsync(Settings);
        var second = await service.CreateCollectionAsync($$"""{"like": "{{first}}"{{agreeing}}}""");

        Assert.Equal(await SettingsOfAsync(first), await SettingsOfAsync(second));
    }

    [Theory]
    [InlineData("seed", "1")]
    [InlineData("sketchBits", "64")]
    [InlineData("keepFeatures", "true")]
    [InlineData("text", "{}")]
    public async Task Put_LikeWithAConflictingSetting_IsRefused(string setting, string value)
    {
        var first = await service.CreateCollectionAsync(Settings);

        var reply = await service.SendAsync(
            "PUT",
            "/collections/copy",
            $$"""{"like": "{{first}}", "{{setting}}": {{value}}}"""
        );

        reply.Problem(400, $"differs in '{setting}'");
    }

    [Fact]
    public async Task Put_LikeAnUnknownCollection_IsNotFound() =>
        (await service.SendAsync("PUT", "/collections/copy", new { like = "missing" })).Problem(404, "'missing'");

    private async Task<string[]> SettingsOfAsync(string name)
    {
        var info = await service.GetAsync($"/collections/{name}");
        return [.. info.EnumerateObject().Where(field => field.Name != "name").Select(field => field.ToString())];
    }
}

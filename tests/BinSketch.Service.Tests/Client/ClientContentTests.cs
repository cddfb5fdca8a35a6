using BinSketch.Client;

namespace BinSketch.Service.Tests.Client;

public sealed class ClientContentTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task KeptContent_ThroughTheClient_IsReadExplainedAndCopied()
    {
        var client = new BinSketchClient(service.Client).WithCollection("kept");
        await client.CreateCollectionAsync(new() { KeepContent = true });
        await client.AddRangeAsync([
            new("a", Content.FromText("A red fox")),
            new("b", Content.FromTokens("fox", "den")),
        ]);

        var answer = await client.SearchAsync(
            new()
            {
                Query = Query.FromId("a"),
                Measure = Measure.Idf,
                Explain = true,
                IncludeContent = true,
            }
        );
        var comparison = await client.ExplainAsync(Query.FromId("a"), Content.FromText("red hen"));
        var copy = await client.CopyCollectionAsync("plain", new CollectionSettings());

        Assert.Equal(["fox", "den"], answer.Results.Single().Tokens);
        Assert.Equal([new SharedFeature("fox", 1)], answer.Results[0].Shared);
        Assert.Equal([new SharedFeature("red", 1)], comparison.Shared);
        Assert.Equal(new CopyResult("plain", 2), copy);
        Assert.Equal("A red fox", (await client.FindAsync("a"))!.Text);
        Assert.Null((await client.WithCollection("plain").FindAsync("a"))!.Text);
        Assert.Equal("copy", Assert.Single(await client.ListJobsAsync()).Kind);
    }
}

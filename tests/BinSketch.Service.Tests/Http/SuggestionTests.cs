using BinSketch.Service.Tests.Cli;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Http;

public sealed class SuggestionTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("/similar", """{"text": "a", "treshold": 1}""", "threshold")]
    [InlineData("/similar", """{"text": "a", "thershold": 1}""", "threshold")]
    [InlineData("/similar", """{"text": "a", "measure": "dcie"}""", "dice")]
    [InlineData("/documents", """{"text": "a", "meta": {}}""", "metadata")]
    [InlineData("/documents", """{"txet": "a"}""", "text")]
    [InlineData("/imports?text_column=a", "a", "textColumn")]
    public async Task Send_NearMiss_SuggestsTheName(string target, string body, string meant)
    {
        var reply = await service.SendAsync("POST", target, body);

        reply.Problem(400, $"Did you mean '{meant}'?");
        Assert.Equal("unknownName", JsonElement.Parse(reply.Body).Text("code"));
    }

    [Theory]
    [InlineData("/documents", """{"text": "a", "ttl": 60}""", "The choices are id, ")]
    [InlineData("/similar", """{"text": "a", "measure": "lift"}""", "The choices are jaccard, ")]
    [InlineData("/similar?pretty=1", """{"text": "a"}""", "Only 'collection' is taken here.")]
    [InlineData("/graphql", "{}", "/swagger lists them all.")]
    public async Task Send_AnotherWord_SuggestsNothing(string target, string body, string advice)
    {
        var problem = JsonElement.Parse((await service.SendAsync("POST", target, body)).Body);

        Assert.Contains(advice, problem.Text("detail"), StringComparison.Ordinal);
        Assert.DoesNotContain("Did you mean", problem.Text("detail"), StringComparison.Ordinal);
        Assert.Empty(problem.GetProperty("remedies").EnumerateArray());
    }

    [Theory]
    [InlineData("--treshold", "Unknown option '--treshold'. Did you mean '--threshold'? The choices")]
    [InlineData("--ttl", "Unknown option '--ttl'. The choices")]
    public async Task Tool_UnknownFlag_SuggestsOnlyForANearMiss(string flag, string message) =>
        (await Run.OfAsync(service.Client.BaseAddress!, ["search", flag])).Fails(2, message);
}

using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cluster;

[Collection(nameof(Nodes))]
public sealed class RemoteJobTests
{
    [Fact]
    public async Task FailedJob_AskedOfAnotherNode_HasTheSameCodeAndRemedies()
    {
        using var nodes = new Nodes(
            SharedServers.Get(),
            "BinSketch:Cluster:MinNodes=2",
            "BinSketch:Limits:MaxJobResultBytes=1"
        );
        var clients = Array.ConvertAll(await nodes.AddAsync(2), node => node.Client);
        var copies = Enumerable.Repeat(new { text = "the same" }, 3);
        (await Nodes.SendAsync(clients[0], "POST", "/documents/batch", copies)).Success();

        var job = (await Nodes.SendAsync(clients[0], "POST", "/pairs", new { threshold = 0.5 })).Location!;
        await Nodes.UntilAsync(async () => (await GetAsync(0, job)).Success().Text("state") == "failed");

        var failure = (await GetAsync(1, job)).Success().GetProperty("failure");
        Assert.Equal("tooLarge", failure.Text("code"));
        Assert.Contains("Limits:MaxJobResultBytes", failure.Items("remedies").Select(remedy => remedy.Text("option")));
        Assert.Equal((await GetAsync(0, job)).Body, (await GetAsync(1, job)).Body);

        Assert.Equal($"[{(await GetAsync(0, job)).Body}]", (await GetAsync(1, "/jobs")).Body);

        Task<Reply> GetAsync(int node, string target) => Nodes.SendAsync(clients[node], "GET", target);
    }
}

using BinSketch.Service.Access;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Access;

public sealed class PolicyTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("http://localhost:8080 http://[::1]:1 http://127.0.0.2:1 http://unix:/run/b.sock", false, false)]
    [InlineData("http://localhost:8080 http://[::]:8080", false, true)]
    [InlineData("http://0.0.0.0:8080", false, true)]
    [InlineData("http://192.0.2.1:8080", false, true)]
    [InlineData("http://[::]:8080", true, false)]
    public void Policy_WithNoKeySet_MakesOneBeyondLoopbackOnly(string addresses, bool allowAnonymous, bool makesKey)
    {
        var folder = Path.Combine(service.DataDirectory, $"{Guid.NewGuid()}");
        AccessPolicy Start() => new(new() { AllowAnonymous = allowAnonymous }, addresses.Split(' '), folder);

        var first = Start();
        var second = Start();

        Assert.Equal(
            (makesKey, makesKey, makesKey),
            (first.RequiresKey, first.NewKey is not null, File.Exists(KeyFile.PathIn(folder)))
        );
        Assert.Equal(
            (null, makesKey ? Right.Write : Right.None, Right.None),
            (second.NewKey, second.RightOf(first.NewKey), second.RightOf(""))
        );
        if (makesKey && !OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(first.KeyPath!));
        }
    }

    [Theory]
    [InlineData("Host", "rebound.example", false)]
    [InlineData("Host", "localhost.example:8080", false)]
    [InlineData("Host", "LOCALHOST:9", true)]
    [InlineData("Host", "[::1]:8080", true)]
    [InlineData("Origin", "https://site.example", false)]
    [InlineData("Origin", "http://127.0.0.1:1", false)]
    [InlineData("Origin", "null", false)]
    [InlineData("Origin", "OWN", true)]
    [InlineData("Sec-Fetch-Site", "cross-site", false)]
    [InlineData("Sec-Fetch-Site", "same-origin", true)]
    public async Task Write_WithNoKeyFromABrowser_PassesOnlyFromTheServicesOwnSite(
        string header,
        string value,
        bool passes
    )
    {
        var name = await service.CreateCollectionAsync();
        var own = service.Client.BaseAddress!.GetLeftPart(UriPartial.Authority);

        var reply = await service.SendAsync(
            "POST",
            $"/imports?format=lines&collection={name}",
            "a text",
            (header, value == "OWN" ? own : value)
        );

        Assert.Equal(
            passes ? (200, 1) : (403, 0),
            (reply.Status, (await service.GetAsync($"/collections/{name}")).Number("documents"))
        );
    }
}

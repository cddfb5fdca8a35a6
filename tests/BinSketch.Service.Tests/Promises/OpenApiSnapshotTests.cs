using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Promises;

public sealed class OpenApiSnapshotTests(TestService service) : IClassFixture<TestService>
{
    /// <summary>Programs rely on every route and field in the snapshot, so a change to it may only add.</summary>
    [Fact]
    public async Task Document_AsServed_EqualsTheSnapshot()
    {
        var served =
            (await service.SendAsync("GET", "/swagger/v1/swagger.json"))
                .Body.Replace(@"\r\n", @"\n", StringComparison.Ordinal)
                .ReplaceLineEndings("\n") + "\n";
        var received = Path.Combine(AppContext.BaseDirectory, "openapi.received.json");
        await File.WriteAllTextAsync(received, served);

        var snapshot = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Promises", "openapi.json"));

        Assert.True(
            served == snapshot,
            $"The API has changed. If it only adds, copy {received} over Promises/openapi.json."
        );
    }
}

using System.Globalization;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Hosting;

public sealed class LoggingTests
{
    [Theory]
    [InlineData("Information")]
    [InlineData("Verbose")]
    public async Task Log_AnyLevel_HasEachRequestAndNoContent(string level)
    {
        await using var service = await TestService.StartAsync(
            $"Serilog:MinimumLevel:Default={level}",
            $"Serilog:MinimumLevel:Override:Microsoft={level}"
        );

        await service.PostAsync("/documents", """{"text": "secret", "metadata": {"secret": "secret"}}""");
        await service.GetAsync("/similar?text=secret&filter=secret:secret");
        (await service.SendAsync("POST", "/documents", """{"indices": ["secret"]}""")).Problem(400, "secret");
        (await service.SendAsync("GET", "/similar?indices=secret")).Problem(400, "secret");
        (await service.SendAsync("GET", "/nowhere?text=secret")).Problem(404, "nowhere");
        (await service.SendAsync("GET", "/documents/a%0Aforged")).Problem(404, "forged");
        Assert.Equal(400, (await service.SendAsync("GET", "/documents/%00?text=secret")).Status);
        await service.StopAsync();

        var lines = service
            .Log.Select(entry =>
                entry.RenderMessage(CultureInfo.InvariantCulture).Replace("\"", "", StringComparison.Ordinal)
            )
            .ToArray();
        Assert.All(
            [
                "POST /documents 201",
                "GET /similar 200",
                "POST /documents 400",
                "GET /similar 400",
                "GET /nowhere 404",
                "GET /documents/a%0Aforged 404",
            ],
            request => Assert.Single(lines, line => line.StartsWith($"{request} in ", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(
            service.Log.Select(entry =>
                $"{entry.MessageTemplate} {string.Join(' ', entry.Properties)} {entry.Exception}"
            ),
            everything => everything.Contains("secret", StringComparison.Ordinal)
        );
    }
}

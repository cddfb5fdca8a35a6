using System.Text.RegularExpressions;
using BinSketch.Service.Tests.Harness;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace BinSketch.Service.Tests.Access;

public sealed partial class KeyTests
{
    private static readonly string[] Keys = ["BinSketch:Auth:WriteKey=w-key", "BinSketch:Auth:ReadKey=r-key"];
    private static readonly string[] Open =
    [
        "GET /",
        "GET /page/{*path}",
        "GET /health/live",
        "GET /health/ready",
        "HEAD /health/live",
        "HEAD /health/ready",
    ];

    /// <summary>
    /// A new route is in neither list, so it fails here until it needs the write key or is added on purpose.
    /// </summary>
    private static readonly string[] ForReaders =
    [
        "GET /documents",
        "GET /documents/{id}",
        "GET /similar",
        "POST /similar",
        "POST /similar/batch",
        "POST /classify",
        "GET /compare",
        "POST /compare",
        "GET /collections",
        "GET /collections/{name}",
        "GET /exports",
        "GET /metrics",
        "POST /duplicates",
        "POST /pairs",
        "POST /knn",
        "POST /clusters",
        "POST /passages",
        "GET /jobs",
        "GET /jobs/{id}",
        "GET /jobs/{id}/result",
        "DELETE /jobs/{id}",
        "DELETE /jobs/{id}/result",
    ];

    [Fact]
    public async Task EveryRoute_WithNoKeyAWrongOneAndEachKey_IsOpenOnlyAsListed()
    {
        await using var service = await TestService.StartAsync(Keys);
        var described = (await service.GetAsync("/swagger/v1/swagger.json"))
            .GetProperty("paths")
            .EnumerateObject()
            .SelectMany(
                path => path.Value.EnumerateObject(),
                (path, operation) =>
                    (Route: $"{operation.Name.ToUpperInvariant()} {path.Name}", Locked: operation.Value.Has("security"))
            )
            .ToList();
        var mapped = service
            .Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .SelectMany(
                route => route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"],
                (route, method) => $"{method} /{route.RoutePattern.RawText!.Trim('/')}"
            );
        var routes = described.Select(entry => entry.Route).Union(mapped).ToList();

        Assert.Empty(Open.Concat(ForReaders).Except(routes));
        Assert.All(described, entry => Assert.Equal(!Open.Contains(entry.Route), entry.Locked));
        foreach (var route in routes)
        {
            var method = route.Split(' ')[0];
            var path = Placeholder().Replace(route.Split(' ')[1], "x");
            async Task<int> RefusalAsync(params (string, string)[] headers)
            {
                var reply = await service.SendAsync(method, path, null, headers);
                return reply.Status is 401 or 403 ? reply.Status : 0;
            }

            int[] refusals =
            [
                await RefusalAsync(),
                await RefusalAsync(("X-Api-Key", "w-ke")),
                await RefusalAsync(("Authorization", "Bearer r-key")),
                await RefusalAsync(("X-Api-Key", "r-key")),
                await RefusalAsync(("Authorization", "bearer w-key")),
                await RefusalAsync(("X-Api-Key", "w-key")),
            ];
            var expected =
                Open.Contains(route) ? "0 0 0 0 0 0"
                : ForReaders.Contains(route) ? "401 401 0 0 0 0"
                : "401 401 403 403 0 0";
            Assert.Equal((route, expected), (route, string.Join(' ', refusals)));
        }
    }

    [Fact]
    public async Task Write_WithOnlyAReadKeySet_NeedsTheKeyThatTheServiceMade()
    {
        await using var service = await TestService.StartAsync(Keys[1]);
        var key = (await File.ReadAllTextAsync(Path.Combine(service.DataDirectory, "write.key"))).Trim();

        (await service.SendAsync("POST", "/documents", new { text = "a" })).Problem(401, "write.key");
        await service.RestartAsync(Keys[1]);
        (await service.SendAsync("POST", "/documents", new { text = "a" }, ("X-Api-Key", key))).Success(201);
        Assert.DoesNotContain(service.Log, entry => entry.RenderMessage(null).Contains(key, StringComparison.Ordinal));
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Placeholder();
}

using BinSketch.Service.Access;
using BinSketch.Service.Http;
using BinSketch.Service.Lifetime;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Answers;

namespace BinSketch.Service.Health;

/// <summary>The routes under /health.</summary>
internal static class HealthRoutes
{
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        var health = routes
            .MapGroup("/health")
            .ForAnyone()
            .WithTags(Tags.Health)
            .ProducesProblems(StatusCodes.Status400BadRequest, StatusCodes.Status403Forbidden);
        health.MapMethods("/live", [HttpMethods.Head], Live).ExcludeFromDescription();
        health.MapMethods("/ready", [HttpMethods.Head], Ready).ExcludeFromDescription();
        health.MapGet("/live", Live).WithName("checkLive").Produces<HealthAnswer>();
        health
            .MapGet("/ready", Ready)
            .WithName("checkReady")
            .Produces<HealthAnswer>()
            .ProducesProblems(StatusCodes.Status503ServiceUnavailable);
    }

    /// <summary>Check that the process answers</summary>
    /// <remarks>200 from the moment that the server listens.</remarks>
    internal static Answer Live(UrlParameters _) => new(new HealthAnswer("live"));

    /// <summary>Check that the index is loaded</summary>
    /// <remarks>503 until every collection can be searched.</remarks>
    internal static async Task<Answer> Ready(UrlParameters _, CatalogLoader loader)
    {
        var node = loader.IsReady ? await loader.GetNodeAsync() : throw CatalogLoader.NotReady();
        await node.RequireReadyAsync();
        return new(new HealthAnswer("ready"));
    }
}

using BinSketch.Service.Http;

namespace BinSketch.Service.OpenApi;

/// <summary>A route's JSON body, and the example that Swagger UI fills in.</summary>
internal sealed record BodyDescription(Type Schema, string Example, bool Required);

/// <summary>A route whose body is a file, and the content that Swagger UI offers in place of one.</summary>
internal sealed record UploadDescription(string Example);

/// <summary>A route that answers with one of these types, as JSON or as CSV.</summary>
internal sealed record AlternativesDescription(params Type[] Schemas);

/// <summary>Declares what a route takes and how it can fail.</summary>
internal static class RouteMetadata
{
    /// <summary>Stands in for Accepts, which would make routing refuse other content types.</summary>
    public static RouteHandlerBuilder WithBody<T>(
        this RouteHandlerBuilder route,
        string example,
        bool required = true
    ) =>
        route
            .WithMetadata(new BodyDescription(typeof(T), example, required))
            .ProducesProblems(StatusCodes.Status413PayloadTooLarge);

    public static T ProducesProblems<T>(this T routes, params int[] statuses)
        where T : IEndpointConventionBuilder =>
        routes.WithMetadata([
            .. statuses.Select(status => new ProducesResponseTypeMetadata(
                status,
                typeof(Problem),
                [Problem.MediaType]
            )),
        ]);
}

using BinSketch.Service.Http;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Fields;

namespace BinSketch.Service.OpenApi;

/// <summary>A route's JSON body, and the example that Swagger UI fills in.</summary>
internal sealed record BodyDescription(IBodySchema Schema, string Example, bool Required, bool IsBatch);

/// <summary>A route whose body is a file, and the content that Swagger UI offers in place of one.</summary>
internal sealed record UploadDescription(string Example);

/// <summary>A route that answers with one of these types, as JSON or as CSV.</summary>
internal sealed record AlternativesDescription(params Type[] Schemas);

/// <summary>Declares what a route takes and how it can fail.</summary>
internal static class RouteMetadata
{
    /// <summary>Declares a JSON body. Accepts would do so too, but makes routing refuse other content types.</summary>
    public static RouteHandlerBuilder WithBody(
        this RouteHandlerBuilder route,
        IBodySchema schema,
        string example,
        bool required = true
    ) => route.WithBody(new(schema, example, required, IsBatch: false));

    /// <summary>Declares a JSON body that is an array of objects.</summary>
    public static RouteHandlerBuilder WithBatchBody(
        this RouteHandlerBuilder route,
        IBodySchema entry,
        string example
    ) => route.WithBody(new(entry, example, Required: true, IsBatch: true));

    public static T ProducesProblems<T>(this T routes, params int[] statuses)
        where T : IEndpointConventionBuilder =>
        routes.WithMetadata([
            .. statuses.Select(status => new ProducesResponseTypeMetadata(
                status,
                typeof(Problem),
                [Problems.MediaType]
            )),
        ]);

    private static RouteHandlerBuilder WithBody(this RouteHandlerBuilder route, BodyDescription body) =>
        route.WithMetadata(body).ProducesProblems(StatusCodes.Status413PayloadTooLarge);
}

using BinSketch.Service.Access;
using BinSketch.Service.Http;
using BinSketch.Wire.Answers;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace BinSketch.Service.OpenApi;

/// <summary>
/// Tells the OpenAPI document which key each route needs, which gives Swagger UI its Authorize button.
/// </summary>
internal sealed class KeyFilter : IOperationFilter
{
    private const string Bearer = "Bearer";
    private const string Header = "ApiKey";

    public static void AddTo(SwaggerGenOptions swagger)
    {
        const string Description =
            "The write key, or the read key for what changes nothing. "
            + "A service on loopback with no key set needs none.";
        swagger.AddSecurityDefinition(
            Bearer,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = Description,
            }
        );
        swagger.AddSecurityDefinition(
            Header,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.ApiKey,
                In = ParameterLocation.Header,
                Name = AccessMiddleware.KeyHeader,
                Description = "The same key in another header. One of the two is enough.",
            }
        );
        swagger.OperationFilter<KeyFilter>();
    }

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var needed = Requirement.Of(context.ApiDescription.ActionDescriptor.EndpointMetadata);
        if (needed == Right.None)
        {
            return;
        }

        operation.Security =
        [
            new() { [new(Bearer, context.Document)] = [] },
            new() { [new(Header, context.Document)] = [] },
        ];
        Describe("401", "The key is missing or wrong.");
        Describe(
            "403",
            needed == Right.Write
                ? "This needs the write key."
                : "With no key set, the request came from another web site."
        );

        void Describe(string status, string description) =>
            operation.Responses![status] = new OpenApiResponse
            {
                Description = description,
                Content = new Dictionary<string, IOpenApiMediaType>
                {
                    [Problems.MediaType] = new OpenApiMediaType
                    {
                        Schema = context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository),
                    },
                },
            };
    }
}

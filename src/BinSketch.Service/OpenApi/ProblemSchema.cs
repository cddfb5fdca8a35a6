using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace BinSketch.Service.OpenApi;

/// <summary>Describes <see cref="ProblemDetails"/> as "Problem", with only the fields that the service sends.</summary>
internal sealed class ProblemSchema : ISchemaFilter
{
    public static void AddTo(SwaggerGenOptions swagger)
    {
        var defaultId = swagger.SchemaGeneratorOptions.SchemaIdSelector;
        swagger.CustomSchemaIds(type => type == typeof(ProblemDetails) ? "Problem" : defaultId(type));
        swagger.SchemaFilter<ProblemSchema>();
    }

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (context.Type != typeof(ProblemDetails) || schema is not OpenApiSchema problem)
        {
            return;
        }

        problem.Description = "An error, as RFC 9457 describes it.";
        problem.AdditionalProperties = null;
        problem.AdditionalPropertiesAllowed = false;
        problem.Properties = new Dictionary<string, IOpenApiSchema>
        {
            ["type"] = Text("Always about:blank: the status says what kind of error it is."),
            ["title"] = Text("The name of the status."),
            ["status"] = new OpenApiSchema
            {
                Type = JsonSchemaType.Integer,
                Format = "int32",
                Description = "The HTTP status.",
            },
            ["detail"] = Text("The cause and the fix."),
        };
    }

    private static OpenApiSchema Text(string description) =>
        new() { Type = JsonSchemaType.String | JsonSchemaType.Null, Description = description };
}

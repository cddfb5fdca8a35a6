using System.Text.Json.Nodes;
using BinSketch.Service.Http;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace BinSketch.Service.OpenApi;

/// <summary>
/// Describes the parameters and the body that a route declares, as Swashbuckle cannot see what is read by hand.
/// </summary>
internal sealed class RequestFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var metadata = context.ApiDescription.ActionDescriptor.EndpointMetadata;
        operation.Parameters =
        [
            .. metadata.OfType<Parameter>().OrderBy(parameter => parameter == Parameter.Collection).Select(Describe),
        ];
        if (metadata.OfType<BodyDescription>().SingleOrDefault() is { } body)
        {
            var schema = context.SchemaGenerator.GenerateSchema(body.Schema, context.SchemaRepository);
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = body.Required,
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new() { Schema = schema, Example = JsonNode.Parse(body.Example) },
                },
            };
        }
        else if (metadata.OfType<UploadDescription>().SingleOrDefault() is { } upload)
        {
            operation.RequestBody = Describe(upload);
        }

        if (metadata.OfType<AlternativesDescription>().SingleOrDefault() is { } answers)
        {
            var schemas = answers.Schemas.Select(type =>
                context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository)
            );
            operation.Responses!["200"] = new OpenApiResponse
            {
                Description = "OK",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new() { Schema = new OpenApiSchema { OneOf = [.. schemas] } },
                    ["text/csv"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String } },
                },
            };
        }
    }

    private static OpenApiRequestBody Describe(UploadDescription upload)
    {
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { "file" },
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["file"] = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
            },
        };
        return new()
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                // The example comes first: Swagger UI would carry the form's empty fields over in its place.
                ["text/plain"] = new()
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                    Example = upload.Example,
                },
                ["multipart/form-data"] = new() { Schema = form },
            },
        };
    }

    private static OpenApiParameter Describe(Parameter parameter)
    {
        var value = new OpenApiSchema
        {
            Type = parameter.Type,
            Enum = parameter.Choices?.Select(choice => (JsonNode)choice).ToList(),
        };
        return new()
        {
            Name = parameter.Name,
            Description = parameter.Description,
            In = parameter.InPath ? ParameterLocation.Path : ParameterLocation.Query,
            Required = parameter.InPath || parameter.Required,
            Schema = parameter.Repeats ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = value } : value,
            Example =
                parameter.Example is null || parameter.Type == JsonSchemaType.String
                    ? parameter.Example
                    : JsonNode.Parse(parameter.Example),
        };
    }
}

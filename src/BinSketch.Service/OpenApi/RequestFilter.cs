using System.Text.Json.Nodes;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Requests;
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
            .. metadata.OfType<Field>().OrderBy(field => field == UrlFields.Collection).Select(Describe),
        ];
        if (metadata.OfType<BodyDescription>().SingleOrDefault() is { } body)
        {
            var entry = BodySchemas.Reference(body.Schema, context);
            var schema = body.IsBatch ? ArrayOf(entry) : entry;
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = body.Required,
                Content = new Dictionary<string, IOpenApiMediaType>
                {
                    ["application/json"] = new OpenApiMediaType
                    {
                        Schema = schema,
                        Example = JsonNode.Parse(body.Example),
                    },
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
                Content = new Dictionary<string, IOpenApiMediaType>
                {
                    ["application/json"] = new OpenApiMediaType { Schema = new OpenApiSchema { OneOf = [.. schemas] } },
                    ["text/csv"] = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } },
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
            Content = new Dictionary<string, IOpenApiMediaType>
            {
                // The example comes first: Swagger UI would carry the form's empty fields over in its place.
                ["text/plain"] = new OpenApiMediaType
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                    Example = upload.Example,
                },
                ["multipart/form-data"] = new OpenApiMediaType { Schema = form },
            },
        };
    }

    private static OpenApiParameter Describe(Field field)
    {
        var value = new OpenApiSchema
        {
            Type = UrlTypeOf(field),
            Enum = field.Type.Choices?.Select(choice => (JsonNode)choice).ToList(),
        };
        return new()
        {
            Name = field.Name,
            Description = field.UrlDescription ?? field.Description,
            In = field.InPath ? ParameterLocation.Path : ParameterLocation.Query,
            Required = field.InPath || field.IsRequired,
            Schema = field.Type.Repeats && field.Type.SchemaType != typeof(string) ? ArrayOf(value) : value,
            Example =
                field.Example is null || value.Type == JsonSchemaType.String
                    ? field.Example
                    : JsonNode.Parse(field.Example),
        };
    }

    private static JsonSchemaType UrlTypeOf(Field field) =>
        Type.GetTypeCode(field.Type.SchemaType) switch
        {
            _ when field.Type.Choices is not null => JsonSchemaType.String,
            TypeCode.Boolean => JsonSchemaType.Boolean,
            TypeCode.Int32 => JsonSchemaType.Integer,
            TypeCode.Double => JsonSchemaType.Number,
            _ => JsonSchemaType.String,
        };

    private static OpenApiSchema ArrayOf(IOpenApiSchema items) => new() { Type = JsonSchemaType.Array, Items = items };
}

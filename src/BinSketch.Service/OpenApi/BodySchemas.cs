using BinSketch.Wire.Fields;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace BinSketch.Service.OpenApi;

/// <summary>Makes the schemas of request bodies from their field tables.</summary>
internal static class BodySchemas
{
    /// <summary>Adds the schema to the document unless it is there, and returns a reference to it.</summary>
    public static IOpenApiSchema Reference(IBodySchema body, OperationFilterContext context)
    {
        // A record that answers contain too, such as TextOptions, has one schema for both directions.
        if (body.AnswerType is { } type)
        {
            return context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);
        }

        // Content fields come first, which is the order that generated clients already have.
        var properties = body.Properties.OrderByDescending(property => property.Field is Field<Content>);
        var schema = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Description = body.Description,
            AdditionalPropertiesAllowed = false,
            Required = properties
                .Where(property => property.Field.IsRequired)
                .Select(property => property.Field.Name)
                .ToHashSet(),
            Properties = properties.ToDictionary(
                property => property.Field.Name,
                IOpenApiSchema (property) => Describe(property.Field, property.HasDefault, context)
            ),
        };

        context.SchemaRepository.Schemas.TryAdd(body.SchemaName, schema);
        return new OpenApiSchemaReference(body.SchemaName, context.Document);
    }

    private static OpenApiSchema Describe(Field field, bool hasDefault, OperationFilterContext context)
    {
        var value = field.Type.Nested is { } nested
            ? Reference(nested, context)
            : context.SchemaGenerator.GenerateSchema(field.Type.SchemaType, context.SchemaRepository);

        // OpenAPI 3.0 allows nothing beside a reference, so a reference is wrapped.
        var schema = value as OpenApiSchema ?? new OpenApiSchema { AllOf = [value] };
        schema.Description = field.Description.Replace("`", "", StringComparison.Ordinal);
        var isNullable = !hasDefault || !field.Type.SchemaType.IsValueType;
        if (isNullable && schema.Type is null)
        {
            // The library would write the type Null alone as an enum that allows nothing else.
            schema.Extensions = new Dictionary<string, IOpenApiExtension>
            {
                ["nullable"] = new JsonNodeExtension(true),
            };
        }
        else if (isNullable)
        {
            schema.Type |= JsonSchemaType.Null;
        }

        return schema;
    }
}

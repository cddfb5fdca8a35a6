using BinSketch.Wire.Answers;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace BinSketch.Service.OpenApi;

/// <summary>The OpenAPI document and Swagger UI.</summary>
internal static class ApiDescription
{
    public static void AddApiDescription(this IServiceCollection services)
    {
        services.AddEndpointsApiExplorer();
        services.AddSingleton<ISerializerDataContractResolver>(_ => new JsonSerializerDataContractResolver(
            AnswerJson.CreateOptions()
        ));
        services.AddSwaggerGen(swagger =>
        {
            swagger.SwaggerDoc(
                "v1",
                new OpenApiInfo
                {
                    Title = "BinSketch",
                    Version = "v1",
                    Description =
                        "Similarity search for sparse binary data. "
                        + "The examples work in order, from top to bottom: open one and press Execute. "
                        + "They write the documents `a` to `e` to the default collection.",
                }
            );
            swagger.IncludeXmlComments(() => XmlComments.Load(typeof(ApiDescription).Assembly));
            swagger.IncludeXmlComments(() => XmlComments.Load(typeof(BatchAnswer).Assembly));
            swagger.IncludeXmlComments(() => XmlComments.Load(typeof(Document).Assembly));
            swagger.SupportNonNullableReferenceTypes();
            swagger.UseAllOfToExtendReferenceSchemas();
            swagger.MapType<Metadata>(() =>
                new OpenApiSchema { Type = JsonSchemaType.Object, AdditionalProperties = new OpenApiSchema() }
            );
            swagger.MapType<ulong>(() =>
                new OpenApiSchema
                {
                    Type = JsonSchemaType.Integer,
                    Format = "uint64",
                    Minimum = "0",
                }
            );
            swagger.OperationFilter<RequestFilter>();
            KeyFilter.AddTo(swagger);
            swagger.DocumentFilter<Tags>();

            // The sort is stable, so one key for all keeps the order in which routes are mapped.
            swagger.OrderActionsBy(_ => "");
        });
    }

    /// <summary>Serves /swagger from a branch of the pipeline, which other requests skip.</summary>
    public static void UseApiDescription(this IApplicationBuilder app) =>
        app.UseWhen(
            http => http.Request.Path.StartsWithSegments("/swagger"),
            branch =>
                branch
                    .UseSwagger()
                    .UseSwaggerUI(ui =>
                    {
                        ui.SwaggerEndpoint("v1/swagger.json", "BinSketch");
                        ui.DocumentTitle = "BinSketch API";
                        ui.EnableTryItOutByDefault();
                        ui.DisplayRequestDuration();
                    })
        );
}

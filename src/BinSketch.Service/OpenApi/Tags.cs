using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace BinSketch.Service.OpenApi;

/// <summary>The sections of Swagger UI, in an order in which their examples work from top to bottom.</summary>
internal sealed class Tags : IDocumentFilter
{
    public const string Documents = "Documents";
    public const string Search = "Search";
    public const string Files = "Files";
    public const string Jobs = "Jobs";
    public const string Collections = "Collections";
    public const string Passages = "Passages";
    public const string Health = "Health";
    public const string Deleting = "Deleting";

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
        swaggerDoc.Tags = new HashSet<OpenApiTag>
        {
            new() { Name = Documents, Description = "Store sets, given as indices, tokens, text or categories." },
            new() { Name = Search, Description = "Find and compare similar sets." },
            new() { Name = Files, Description = "Import a file, export a collection, or back up the database." },
            new()
            {
                Name = Jobs,
                Description =
                    "Duplicates, pairs and clusters of a whole collection. "
                    + "Copy the id that a start answers with into the routes under /jobs.",
            },
            new() { Name = Collections, Description = "Keep documents apart, each collection with its own settings." },
            new()
            {
                Name = Passages,
                Description =
                    "Find what a text has copied. Store some texts in the collection `example` first, "
                    + "and read the result under /jobs.",
            },
            new() { Name = Health, Description = "Probes for containers and load balancers." },
            new() { Name = Deleting, Description = "Remove documents and collections, and cancel jobs." },
        };
}

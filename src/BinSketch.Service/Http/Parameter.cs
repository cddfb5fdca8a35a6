using BinSketch.Model;
using Microsoft.OpenApi;

namespace BinSketch.Service.Http;

/// <summary>A parameter of a URL. One declaration serves both the check of requests and the OpenAPI document.</summary>
internal sealed record Parameter(string Name, string Description, JsonSchemaType Type = JsonSchemaType.String)
{
    public static readonly Parameter Collection = new(
        "collection",
        $"The collection to use; `{CollectionDefinition.DefaultName}` if absent."
    );

    /// <summary>What Swagger UI fills in. A route's examples must work together.</summary>
    public string? Example { get; init; }

    public IReadOnlyList<string>? Choices { get; init; }

    public bool Repeats { get; init; }

    public bool Required { get; init; }

    public bool InPath { get; init; }
}

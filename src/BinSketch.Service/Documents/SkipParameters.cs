using BinSketch.Service.Http;
using BinSketch.Wire.Json;
using Microsoft.OpenApi;

namespace BinSketch.Service.Documents;

/// <summary>The URL parameters by which a write leaves near-copies out.</summary>
internal static class SkipParameters
{
    private static readonly Parameter Threshold = new(
        "skipSimilar",
        "Do not store a document that meets this threshold against one with another id.",
        JsonSchemaType.Number
    );
    private static readonly Parameter Measure = new("measure", "The measure for `skipSimilar`; `jaccard` if absent.")
    {
        Choices = EnumNames.Of<Measure>(),
    };

    public static Parameter[] All => [Threshold, Measure];

    public static SkipSimilar? Read(UrlParameters url) =>
        (url.Number(Threshold), url.Name<Measure>(Measure)) switch
        {
            ({ } threshold, var measure) => new(threshold, measure ?? default),
            (_, null) => null,
            _ => throw BinSketchException.Invalid(
                "'measure' applies only to 'skipSimilar'. Add a threshold, such as skipSimilar=0.9, or leave it out."
            ),
        };
}

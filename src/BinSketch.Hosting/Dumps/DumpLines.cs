using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using BinSketch.Model;

namespace BinSketch.Hosting.Dumps;

/// <summary>The first line of a dump. Dumps are stored data: a change to these names needs a new version.</summary>
/// <param name="BinsketchDump">
/// The format's version. It comes first, so that a dump is known by its first bytes.
/// </param>
/// <param name="Documents">The number of lines that follow, so that a truncated dump can be detected.</param>
/// <param name="MappingVersion">The mapping that made the sketches.</param>
/// <param name="UnicodeVersion">The Unicode version that cut the texts.</param>
/// <param name="Settings">The collection's settings, with its seed.</param>
internal sealed record DumpHeader(
    int BinsketchDump,
    long Documents,
    int MappingVersion,
    string UnicodeVersion,
    CollectionSettings Settings
)
{
    public const int LatestVersion = 3;

    /// <summary>
    /// Format 2 adds two text settings, and format 3 kept content. A dump has the lowest format that can hold it, so
    /// that as many releases as possible read it.
    /// </summary>
    public static int VersionFor(CollectionDefinition collection) =>
        collection switch
        {
            { KeepContent: true } => 3,
            { Text.FoldAccents: true } or { Text.Symbols: true } => 2,
            _ => 1,
        };
}

/// <summary>A document of a dump. The documents stand in the order of their first arrival.</summary>
/// <param name="Id">The id.</param>
/// <param name="Size">The number of distinct features.</param>
/// <param name="Sketch">The sketch.</param>
/// <param name="Features">
/// The sorted hashes, eight bytes each, lowest byte first; null if the collection keeps none.
/// </param>
/// <param name="Metadata">
/// The metadata's text as a string, because it is kept byte for byte and may have line breaks.
/// </param>
/// <param name="Content">As <see cref="ContentJson"/> has it; null if the collection keeps none.</param>
internal sealed record DumpDocument(
    string Id,
    int Size,
    byte[] Sketch,
    byte[]? Features = null,
    string? Metadata = null,
    JsonElement? Content = null
);

/// <summary>How the lines of a dump are serialised.</summary>
internal static class DumpJson
{
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace BinSketch.Wire.Answers;

/// <summary>How answers are written: camelCase names and enums, and no nulls but a last page's "next".</summary>
internal static class AnswerJson
{
    public static JsonSerializerOptions CreateOptions() =>
        new()
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { AlwaysWriteNext } },
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },

            // Answers are sent as JSON with nosniff and never placed in a page, so text can stay readable.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    private static void AlwaysWriteNext(JsonTypeInfo type)
    {
        if (type.Type == typeof(DocumentPage))
        {
            type.Properties.Single(property => property.Name == "next").ShouldSerialize = (_, _) => true;
        }
    }
}

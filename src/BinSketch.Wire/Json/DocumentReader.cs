using System.Runtime.InteropServices;
using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>Reads a document from JSON.</summary>
internal static class DocumentReader
{
    private static readonly FieldSet Fields = new(["id", .. ContentReader.Fields, "metadata"]);

    /// <summary>Reads a document that is a whole body.</summary>
    public static Document ReadAlone(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.StartArray
            ? throw BinSketchException.Invalid(
                "The body is an array, and this route takes one document. Send it to /documents/batch."
            )
            : Read(ref json);

    public static Document Read(ref Utf8JsonReader json)
    {
        json.Expect(
            JsonTokenType.StartObject,
            "A document",
            """a JSON object, such as {"id": "a", "indices": [3, 17]}"""
        );
        string? id = null,
            source = null;
        Content? content = null;
        Metadata? metadata = null;
        var seen = 0u;
        while (Fields.Next(ref json, ref seen) is { } field)
        {
            switch (field)
            {
                case "id":
                    id = json.Id();
                    break;
                case "metadata":
                    metadata = ReadMetadata(ref json);
                    break;
                default:
                    ContentReader.Claim(ref source, field);
                    content = ContentReader.Read(ref json, field);
                    break;
            }
        }

        return content is null
            ? throw BinSketchException.Invalid(
                "The document has no content. Give one of 'indices', 'tokens', 'text' and 'categories'."
            )
            : new(id, content, metadata);
    }

    private static Metadata ReadMetadata(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "'metadata'", """a JSON object, such as {"lang": "en"}""");

        // Metadata is kept as written, so nothing else would decode its escapes and meet a lone surrogate.
        var ahead = json;
        while (ahead.Read() && ahead.CurrentDepth > json.CurrentDepth)
        {
            if (ahead.ValueIsEscaped)
            {
                ahead.Unescaped();
            }
        }

        using var value = JsonDocument.ParseValue(ref json);
        return Metadata.Parse(JsonMarshal.GetRawUtf8Value(value.RootElement));
    }
}

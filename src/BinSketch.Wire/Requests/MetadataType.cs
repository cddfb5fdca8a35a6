using System.Runtime.InteropServices;
using System.Text.Json;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>A JSON object that is kept as it is written.</summary>
internal sealed class MetadataType : FieldType<Metadata>
{
    public override Metadata ReadJson(ref Utf8JsonReader json, string name)
    {
        json.Expect(JsonTokenType.StartObject, "'metadata'", """a JSON object, such as {"lang": "en"}""");

        // Metadata is stored as written, so its escapes are decoded here only to refuse a lone surrogate.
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

    public override void WriteJson(Utf8JsonWriter json, Metadata value) =>
        json.WriteRawValue(value.Utf8Json, skipInputValidation: true);
}

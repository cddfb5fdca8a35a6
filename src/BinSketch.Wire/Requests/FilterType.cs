using System.Text.Json;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>Conditions on metadata: an object in JSON, and repeated key:value parameters in a URL.</summary>
internal sealed class FilterType : FieldType<IReadOnlyList<KeyValuePair<string, string>>>
{
    public override Type SchemaType => typeof(Dictionary<string, object?>);

    public override bool Repeats => true;

    /// <summary>Splits "key:value" at its first colon.</summary>
    public static KeyValuePair<string, string> SplitPair(string text, string name)
    {
        var colon = text.IndexOf(':', StringComparison.Ordinal);

        // A JSON object has a colon too, but splitting it there would silently match nothing.
        if (colon < 0 || text.StartsWith("{\"", StringComparison.Ordinal))
        {
            throw UrlValues.Mismatch(name, $"a name, a colon and a value, as in {name}=lang:en", text);
        }

        return new(text[..colon], text[(colon + 1)..]);
    }

    public override IReadOnlyList<KeyValuePair<string, string>> ReadJson(ref Utf8JsonReader json, string name) =>
        FilterReader.Read(ref json);

    public override void WriteJson(Utf8JsonWriter json, IReadOnlyList<KeyValuePair<string, string>> value)
    {
        json.WriteStartObject();
        foreach (var conditions in value.GroupBy(condition => condition.Key))
        {
            json.WriteStartArray(conditions.Key);
            foreach (var condition in conditions)
            {
                json.WriteStringValue(condition.Value);
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    public override IReadOnlyList<KeyValuePair<string, string>> ReadUrl(IReadOnlyList<string> texts, string name) =>
        [.. texts.Select(text => SplitPair(text, name))];
}

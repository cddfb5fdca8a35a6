using System.Text;
using System.Text.Json;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>
/// Conditions on metadata: an object in JSON, and in a URL repeated parameters, each key:value or such an object.
/// </summary>
internal sealed class FilterType : FieldType<MetadataFilter>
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
            throw UrlValues.Mismatch(name, "a name, a colon and a value, such as lang:en", text);
        }

        return new(text[..colon], text[(colon + 1)..]);
    }

    /// <summary>Joins filters that are each written as key:value or as a JSON object.</summary>
    public static MetadataFilter Parse(IEnumerable<string> texts, string name)
    {
        var parts = texts
            .Select(text =>
                text.StartsWith("{\"", StringComparison.Ordinal)
                    ? JsonText.Read(Encoding.UTF8.GetBytes(text), FilterReader.Read)
                    : new([SplitPair(text, name)], [])
            )
            .ToList();
        return new([.. parts.SelectMany(part => part.Equal)], [.. parts.SelectMany(part => part.Conditions)]);
    }

    public override MetadataFilter ReadJson(ref Utf8JsonReader json, string name) => FilterReader.Read(ref json);

    public override void WriteJson(Utf8JsonWriter json, MetadataFilter value)
    {
        json.WriteStartObject();
        foreach (var key in value.Equal.Select(pair => pair.Key).Union(value.Conditions.Select(one => one.Key)))
        {
            json.WriteStartArray(key);
            foreach (var pair in value.Equal.Where(pair => pair.Key == key))
            {
                json.WriteStringValue(pair.Value);
            }

            foreach (var condition in value.Conditions.Where(one => one.Key == key))
            {
                Write(json, condition);
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    public override MetadataFilter ReadUrl(IReadOnlyList<string> texts, string name) => Parse(texts, name);

    private static void Write(Utf8JsonWriter json, Condition condition)
    {
        json.WriteStartObject();
        json.WritePropertyName(EnumNames.NameOf(condition.Kind));
        if (condition.Kind is ConditionKind.In or ConditionKind.Not)
        {
            FieldTypes.Strings.WriteJson(json, condition.Values);
        }
        else if (condition.IsNumber || condition.Kind == ConditionKind.Exists)
        {
            json.WriteRawValue(condition.Values[0]);
        }
        else
        {
            json.WriteStringValue(condition.Values[0]);
        }

        json.WriteEndObject();
    }
}

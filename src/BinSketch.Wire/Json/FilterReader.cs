using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>Reads a filter from JSON, as the pairs of key and text that must all match.</summary>
internal static class FilterReader
{
    public static List<KeyValuePair<string, string>> Read(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "'filter'", """an object, such as {"lang": "en"}""");
        var filter = new List<KeyValuePair<string, string>>();
        var keys = new HashSet<string>();
        while (json.NextKey() is { } key)
        {
            if (!keys.Add(key))
            {
                throw BinSketchException.Invalid(
                    $"'filter' has '{Excerpt.Of(key)}' more than once. To require several values, give an array."
                );
            }

            if (json.TokenType != JsonTokenType.StartArray)
            {
                filter.Add(ReadCondition(ref json, key));
                continue;
            }

            while (json.NextItem())
            {
                filter.Add(ReadCondition(ref json, key));
            }
        }

        return filter;
    }

    /// <summary>A null is a value to match like any other: dropping it would silently widen the search.</summary>
    private static KeyValuePair<string, string> ReadCondition(ref Utf8JsonReader json, string key)
    {
        var value = json.TokenType == JsonTokenType.Null ? "null" : json.ScalarText();
        if (value is null)
        {
            throw json.Mismatch(
                $"The filter on '{Excerpt.Of(key)}'",
                "a string, a number, a boolean or a flat array of them"
            );
        }

        return new(key, value);
    }
}

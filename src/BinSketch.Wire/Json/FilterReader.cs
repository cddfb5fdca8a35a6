using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>A filter as requests have it: the values that must be equal, and all other conditions.</summary>
internal sealed record MetadataFilter(
    IReadOnlyList<KeyValuePair<string, string>> Equal,
    IReadOnlyList<Condition> Conditions
);

/// <summary>Reads a filter from JSON.</summary>
internal sealed class FilterReader
{
    private readonly List<KeyValuePair<string, string>> _equal = [];
    private readonly List<Condition> _conditions = [];

    public static MetadataFilter Read(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "'filter'", """an object, such as {"lang": "en"}""");
        var reader = new FilterReader();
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
                reader.Add(ref json, key);
                continue;
            }

            while (json.NextItem())
            {
                reader.Add(ref json, key);
            }
        }

        return new(reader._equal, reader._conditions);
    }

    /// <summary>A null is a value to match like any other: dropping it would silently widen the search.</summary>
    private static string ReadValue(ref Utf8JsonReader json, string subject) =>
        json.TokenType == JsonTokenType.Null
            ? "null"
            : json.ScalarText()
                ?? throw json.Mismatch(subject, "a string, a number, a boolean or a flat array of them");

    private static Condition ReadOperand(ref Utf8JsonReader json, string key, ConditionKind kind)
    {
        var subject = $"'{EnumNames.NameOf(kind)}' in the filter on '{Excerpt.Of(key)}'";
        switch (kind, json.TokenType)
        {
            case (ConditionKind.Exists, _):
                return Condition.Exists(key, json.Boolean(subject));
            case (ConditionKind.In or ConditionKind.Not, JsonTokenType.StartArray):
                List<string> values = [];
                while (json.NextItem())
                {
                    values.Add(ReadValue(ref json, subject));
                }

                return new(key, kind, [.. values]);
            case (ConditionKind.In or ConditionKind.Not, _):
                return new(key, kind, [ReadValue(ref json, subject)]);
            case (_, JsonTokenType.String):
                return new(key, kind, [json.Unescaped()]);
            case (_, JsonTokenType.Number):
                json.Number(subject);
                return new(key, kind, [json.ScalarText()!], isNumber: true);
            default:
                throw json.Mismatch(subject, "a number or a string");
        }
    }

    private void Add(ref Utf8JsonReader json, string key)
    {
        var subject = $"The filter on '{Excerpt.Of(key)}'";
        if (json.TokenType != JsonTokenType.StartObject)
        {
            _equal.Add(new(key, ReadValue(ref json, subject)));
            return;
        }

        var before = _conditions.Count;
        while (json.NextKey() is { } name)
        {
            _conditions.Add(ReadOperand(ref json, key, EnumNames.Parse<ConditionKind>(name, "filter operator")));
        }

        if (_conditions.Count == before)
        {
            throw BinSketchException.Invalid(
                $$"""{{subject}} is an empty object. Give an operator, as in {"gte": 2020}."""
            );
        }
    }
}

using System.Text;
using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>
/// Reads the current token as one type, or says what the field should have been. The reader must be over one span.
/// </summary>
internal static class JsonValues
{
    /// <summary>Moves to an array's next item; false at its end.</summary>
    public static bool NextItem(this ref Utf8JsonReader json) =>
        json.Read() && json.TokenType != JsonTokenType.EndArray;

    /// <summary>Moves to the next value of an object whose keys are the user's own; null at its end.</summary>
    public static string? NextKey(this ref Utf8JsonReader json)
    {
        if (!json.Read() || json.TokenType == JsonTokenType.EndObject)
        {
            return null;
        }

        var key = json.Unescaped();
        json.Read();
        return key;
    }

    public static void Expect(this ref Utf8JsonReader json, JsonTokenType type, Subject subject, string expected)
    {
        if (json.TokenType != type)
        {
            throw json.Mismatch(subject, expected);
        }
    }

    public static string String(this ref Utf8JsonReader json, Subject subject) =>
        json.TokenType == JsonTokenType.String ? json.Unescaped() : throw json.Mismatch(subject, "a string");

    /// <summary>A string's value, or a number or boolean as it is written; null for any other token.</summary>
    public static string? ScalarText(this ref Utf8JsonReader json) =>
        json.TokenType switch
        {
            JsonTokenType.String => json.Unescaped(),
            JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False => Encoding.UTF8.GetString(
                json.ValueSpan
            ),
            _ => null,
        };

    public static string Id(this ref Utf8JsonReader json)
    {
        if (json.TokenType == JsonTokenType.String)
        {
            return json.ScalarText()!;
        }

        // A data frame writes the integer 2 as 2.0.
        var digits = json.TokenType == JsonTokenType.Number ? json.ScalarText() : null;
        digits = digits?.EndsWith(".0", StringComparison.Ordinal) == true ? digits[..^2] : digits;
        return digits is not null && !digits.AsSpan().ContainsAny(".eE")
            ? digits
            : throw json.Mismatch("'id'", "a string or an integer");
    }

    public static bool Boolean(this ref Utf8JsonReader json, Subject subject) =>
        json.TokenType is JsonTokenType.True or JsonTokenType.False
            ? json.GetBoolean()
            : throw json.Mismatch(subject, "true or false");

    public static double Number(this ref Utf8JsonReader json, Subject subject) =>
        json.TokenType == JsonTokenType.Number && json.TryGetDouble(out var value) && double.IsFinite(value)
            ? value
            : throw json.Mismatch(subject, "a finite number");

    public static int Integer(this ref Utf8JsonReader json, Subject subject) =>
        json.TokenType == JsonTokenType.Number && json.TryGetInt32(out var value)
            ? value
            : throw json.Mismatch(subject, "a whole number within its range");

    public static ulong Unsigned(this ref Utf8JsonReader json, Subject subject) =>
        json.TokenType == JsonTokenType.Number && json.TryGetUInt64(out var value)
            ? value
            : throw json.Mismatch(subject, $"a whole number from 0 to {ulong.MaxValue}, in plain digits");

    public static T Name<T>(this ref Utf8JsonReader json, string kind)
        where T : struct, Enum =>
        json.TokenType == JsonTokenType.String
            ? EnumNames.Parse<T>(json.Unescaped(), kind)
            : throw json.Mismatch(Subject.Option(kind), $"one of {string.Join(", ", EnumNames.Of<T>())}");

    /// <summary>The text of a string or a key.</summary>
    public static string Unescaped(this ref Utf8JsonReader json)
    {
        try
        {
            return json.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw BinSketchException.Invalid(
                $"The string at byte {json.TokenStartIndex + 1} has a lone surrogate: "
                    + @"a \uD800 to \uDFFF escape without its other half. Complete or remove it."
            );
        }
    }

    public static BinSketchException Mismatch(this ref Utf8JsonReader json, Subject subject, Wording expected)
    {
        var written = Excerpt.Of(Encoding.UTF8.GetString(json.ValueSpan[..Math.Min(json.ValueSpan.Length, 256)]));
        var found = json.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "an array",
            JsonTokenType.String => $"the string \"{written}\"",
            _ => written,
        };
        return BinSketchException.Invalid($"{subject.Worded} must be {expected}, not {found}.");
    }
}

/// <summary>What an error about a value calls it. It costs nothing until there is an error.</summary>
internal readonly record struct Subject(string Text, bool IsOption)
{
    public static implicit operator Subject(string text) => new(text, IsOption: false);

    public static Subject Option(string name) => new(name, IsOption: true);

    public Wording Worded => IsOption ? (Wording)$"{Mention.Option(Text)}" : Text;
}

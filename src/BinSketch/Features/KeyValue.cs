using System.Globalization;
using System.Text.Json;

namespace BinSketch.Features;

/// <summary>A string, number or boolean of metadata, as a range compares it.</summary>
/// <param name="Number">The number that it spells; NaN if none.</param>
/// <param name="Text">In UTF-8, cut off where no bound could tell the difference.</param>
internal readonly record struct Scalar(double Number, byte[] Text)
{
    public static Scalar Of(ReadOnlySpan<byte> text)
    {
        var isNumber =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number);
        return new(
            isNumber ? number : double.NaN,
            text[..Math.Min(text.Length, Condition.MaxBoundBytes + 1)].ToArray()
        );
    }

    /// <summary>
    /// Both must be numbers. Those that a double cannot tell apart, such as long ids, compare as decimals.
    /// </summary>
    public int CompareNumbers(Scalar other) =>
        Number == other.Number && Math.Abs(Number) >= 1e15 && AsDecimal() is { } own && other.AsDecimal() is { } theirs
            ? own.CompareTo(theirs)
            : Number.CompareTo(other.Number);

    private decimal? AsDecimal() =>
        decimal.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}

/// <summary>Reads what metadata has under one top-level key.</summary>
internal static class KeyValue
{
    /// <summary>
    /// The value, or the members of an array, as far as they are scalars other than null. Null if the key is absent.
    /// </summary>
    public static Scalar[]? Read(byte[]? metadata, string key)
    {
        if (metadata is null)
        {
            return null;
        }

        List<Scalar>? scalars = null;
        var json = new Utf8JsonReader(metadata);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var isWanted = IsKey(ref json, key);
            json.Read();
            if (isWanted)
            {
                scalars ??= [];
                AddScalars(ref json, scalars);
            }

            json.Skip();
        }

        return scalars?.ToArray();
    }

    private static void AddScalars(ref Utf8JsonReader json, List<Scalar> scalars)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            AddScalar(ref json, scalars);
            return;
        }

        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            AddScalar(ref json, scalars);
            json.Skip();
        }
    }

    private static void AddScalar(ref Utf8JsonReader json, List<Scalar> scalars)
    {
        if (json.TokenType is JsonTokenType.String or JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False)
        {
            scalars.Add(Scalar.Of(json.ValueIsEscaped ? Unescaped(ref json) : json.ValueSpan));
        }
    }

    private static bool IsKey(ref Utf8JsonReader json, string key) =>
        json.ValueIsEscaped
            ? Unescaped(ref json).SequenceEqual(System.Text.Encoding.UTF8.GetBytes(key))
            : json.ValueTextEquals(key);

    private static ReadOnlySpan<byte> Unescaped(ref Utf8JsonReader json)
    {
        var text = new byte[json.ValueSpan.Length];
        try
        {
            return text.AsSpan(0, json.CopyString(text));
        }
        catch (InvalidOperationException)
        {
            // An escaped lone surrogate is valid JSON, and has no text.
            return json.ValueSpan;
        }
    }
}

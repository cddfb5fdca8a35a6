using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace BinSketch;

/// <summary>A JSON object of up to 16 KB that travels with a document, byte for byte.</summary>
[JsonConverter(typeof(MetadataConverter))]
public sealed class Metadata
{
    internal const int MaxBytes = 16 * 1024;

    /// <summary>
    /// Leaves room for an answer's own nesting within the 64 levels that JSON readers commonly allow.
    /// </summary>
    internal const int MaxDepth = 32;

    /// <summary>Wraps bytes that were checked when they were stored.</summary>
    internal Metadata(byte[] utf8) => Utf8Json = utf8;

    internal byte[] Utf8Json { get; }

    /// <summary>Reads the text of a JSON object.</summary>
    /// <exception cref="BinSketchException">It is no JSON object, or too large.</exception>
    public static Metadata Parse(string json) => Parse(Encoding.UTF8.GetBytes(json));

    /// <summary>The object, for reading its values.</summary>
    public JsonElement ToElement() => JsonElement.Parse(Utf8Json);

    /// <summary>The object's JSON text.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Utf8Json);

    internal static Metadata Parse(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length > MaxBytes)
        {
            throw BinSketchException.Invalid(
                $"'metadata' is {utf8.Length:N0} bytes, over the limit of 16 KB. "
                    + "Keep large values elsewhere and store a link."
            );
        }

        if (!Utf8.IsValid(utf8) || !IsOneObject(utf8))
        {
            throw BinSketchException.Invalid(
                $$"""'metadata' must be a JSON object in UTF-8, at most {{MaxDepth}} levels deep, """
                    + """such as {"lang": "en"}."""
            );
        }

        return new(utf8.ToArray());
    }

    /// <summary>
    /// The value under a top-level key: a string's text, or any other value as it is written; null if it is missing or
    /// null.
    /// </summary>
    internal string? TextOf(string key)
    {
        using var document = JsonDocument.Parse(Utf8Json);
        if (!document.RootElement.TryGetProperty(key, out var value) || value.ValueKind == JsonValueKind.Null)
        {
            return null;
        }

        try
        {
            return value.ValueKind == JsonValueKind.String ? value.GetString() : value.GetRawText();
        }
        catch (InvalidOperationException)
        {
            // An escaped lone surrogate is valid JSON, and has no text.
            return value.GetRawText();
        }
    }

    /// <summary>1 for an object of scalars.</summary>
    internal int Depth()
    {
        var depth = 0;
        for (var reader = new Utf8JsonReader(Utf8Json); reader.Read(); )
        {
            depth = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray
                ? Math.Max(depth, reader.CurrentDepth + 1)
                : depth;
        }

        return depth;
    }

    private static bool IsOneObject(ReadOnlySpan<byte> utf8)
    {
        var reader = new Utf8JsonReader(utf8, new JsonReaderOptions { MaxDepth = MaxDepth });
        try
        {
            return reader.Read() && reader.TokenType == JsonTokenType.StartObject && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }
}

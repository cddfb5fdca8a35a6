using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Model;

/// <summary>
/// Content as a JSON object with the one field that it was given in, such as {"text": "a fox"}. Stores and dumps hold
/// this form, so it must stay readable.
/// </summary>
internal static class ContentJson
{
    /// <summary>In characters or items. The JSON writer takes a little more.</summary>
    private const int MaxLength = 100_000_000;

    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static ReadOnlySpan<byte> Write(Content content)
    {
        if ((content.BitVector?.Length ?? content.Length) > MaxLength)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"Content of more than {MaxLength:N0} characters or items cannot be kept. Split it."
            );
        }

        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            json.WriteStartObject();
            WriteField(json, content);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan;
    }

    /// <summary>Null if the value is not what <see cref="Write"/> writes.</summary>
    public static Content? Read(JsonElement json)
    {
        try
        {
            var field = json.EnumerateObject().Single();
            var value = field.Value;
            return field.Name switch
            {
                "text" => Content.FromText(StringOf(value)),
                "tokens" => Content.FromTokens(value.EnumerateArray().Select(StringOf)),
                "indices" => Content.FromIndices(value.EnumerateArray().Select(index => index.GetUInt64())),
                "categories" => ReadCategories(value),
                "bits" => ReadBits(value),
                _ => null,
            };
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static void WriteField(Utf8JsonWriter json, Content content)
    {
        if (content.Text is { } text)
        {
            json.WriteString("text", text);
        }
        else if (content.Tokens is { } tokens)
        {
            json.WriteStartArray("tokens");
            Array.ForEach(tokens, json.WriteStringValue);
            json.WriteEndArray();
        }
        else if (content.Categories is { } categories)
        {
            WriteCategories(json, categories, content.UnquotedColumns);
        }
        else if (content.BitVector is var (length, isText))
        {
            WriteBits(json, content.Indices!, length, isText);
        }
        else
        {
            json.WriteStartArray("indices");
            Array.ForEach(content.Indices!, json.WriteNumberValue);
            json.WriteEndArray();
        }
    }

    private static void WriteCategories(
        Utf8JsonWriter json,
        KeyValuePair<string, string?>[] categories,
        IReadOnlySet<string>? unquoted
    )
    {
        json.WriteStartObject("categories");
        foreach (var (column, value) in categories)
        {
            json.WritePropertyName(column);
            if (value is not null && unquoted?.Contains(column) == true)
            {
                json.WriteRawValue(value);
            }
            else
            {
                json.WriteStringValue(value);
            }
        }

        json.WriteEndObject();
    }

    private static void WriteBits(Utf8JsonWriter json, ulong[] ones, int length, bool isText)
    {
        var digits = new byte[length];
        Array.Fill(digits, (byte)'0');
        Array.ForEach(ones, one => digits[one] = (byte)'1');
        if (isText)
        {
            json.WriteString("bits", digits);
            return;
        }

        json.WriteStartArray("bits");
        Array.ForEach(digits, digit => json.WriteNumberValue(digit - '0'));
        json.WriteEndArray();
    }

    private static Content ReadCategories(JsonElement json)
    {
        List<KeyValuePair<string, string?>> categories = [];
        HashSet<string> unquoted = [];
        foreach (var category in json.EnumerateObject())
        {
            var isUnquoted =
                category.Value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False;
            var value = isUnquoted ? category.Value.GetRawText() : category.Value.GetString();
            categories.Add(KeyValuePair.Create(category.Name, value));
            if (isUnquoted)
            {
                unquoted.Add(category.Name);
            }
        }

        // Only a JSON body has unquoted values, and it cannot name a column twice.
        var isSound =
            unquoted.Count == 0 || categories.DistinctBy(category => category.Key).Count() == categories.Count;
        return isSound ? Content.FromJsonCategories(categories, unquoted) : throw new FormatException();
    }

    private static Content ReadBits(JsonElement json)
    {
        var isText = json.ValueKind == JsonValueKind.String;
        var digits = isText
            ? StringOf(json).Select(digit => digit - '0')
            : json.EnumerateArray().Select(digit => digit.GetInt32());
        return Content.FromBitVector(
            digits.Select(digit => digit is 0 or 1 ? digit == 1 : throw new FormatException()),
            isText
        );
    }

    private static string StringOf(JsonElement json) => json.GetString() ?? throw new FormatException();
}

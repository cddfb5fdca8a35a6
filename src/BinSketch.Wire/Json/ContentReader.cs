using System.Buffers;
using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>Reads the fields that can give a set.</summary>
internal static class ContentReader
{
    public static Content Read(ref Utf8JsonReader json, string field) =>
        field switch
        {
            "indices" => ReadIndices(ref json),
            "tokens" => ReadTokens(ref json),
            "text" => Content.FromText(json.String("'text'")),
            "bits" => ReadBits(ref json),
            "categories" => ReadCategories(ref json),
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };

    /// <summary>Records in <paramref name="source"/> which field gives the set, and refuses a second one.</summary>
    public static void Claim(ref string? source, string field)
    {
        if (source is not null)
        {
            throw BinSketchException.Invalid($"Both '{source}' and '{field}' are given. Give just one of them.");
        }

        source = field;
    }

    private static Content ReadIndices(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartArray, "'indices'", "an array, such as [3, 17]");
        var pool = ArrayPool<ulong>.Shared;
        var indices = pool.Rent(1024);
        try
        {
            var count = 0;
            while (json.NextItem())
            {
                if (count == indices.Length)
                {
                    var larger = pool.Rent(2 * count);
                    indices.CopyTo(larger, 0);
                    pool.Return(indices);
                    indices = larger;
                }

                indices[count++] = json.Unsigned("Each of 'indices'");
            }

            return Content.FromIndices(new ArraySegment<ulong>(indices, 0, count));
        }
        finally
        {
            pool.Return(indices);
        }
    }

    private static Content ReadBits(ref Utf8JsonReader json)
    {
        if (json.TokenType == JsonTokenType.String)
        {
            return BitStrings.Parse(json.Unescaped());
        }

        json.Expect(JsonTokenType.StartArray, "'bits'", "an array of 0 and 1, or a string of them");
        List<bool> bits = [];
        while (json.NextItem())
        {
            bits.Add(
                BitStrings.Digit(json.ScalarText() ?? "") switch
                {
                    "1" => true,
                    "0" => false,
                    _ => throw json.Mismatch("Each of 'bits'", "0 or 1"),
                }
            );
        }

        return Content.FromBits(bits);
    }

    private static Content ReadTokens(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartArray, "'tokens'", """an array, such as ["red", "fox"]""");
        var tokens = new List<string>();
        while (json.NextItem())
        {
            tokens.Add(json.String("Each of 'tokens'"));
        }

        return Content.FromTokens(tokens);
    }

    private static Content ReadCategories(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "'categories'", """an object, such as {"colour": "red"}""");
        var categories = new Dictionary<string, string?>();
        HashSet<string>? unquoted = null;
        while (json.NextKey() is { } column)
        {
            var value = json.ScalarText();
            if (value is null && json.TokenType != JsonTokenType.Null)
            {
                throw json.Mismatch($"The category '{Excerpt.Of(column)}'", "a string, a number, a boolean or null");
            }

            if (!categories.TryAdd(column, value))
            {
                throw FieldSet.Repeated(column).At("In 'categories'");
            }

            if (value is not null && json.TokenType != JsonTokenType.String)
            {
                unquoted ??= [];
                unquoted.Add(column);
            }
        }

        return Content.FromJsonCategories(categories, unquoted);
    }
}

using System.Text.Json;

namespace BinSketch.Formats.Json;

/// <summary>A field of an object or an item of an array, by its place in a JSON text.</summary>
/// <param name="Key">Empty for an item.</param>
/// <param name="Start">Where it starts, with its key.</param>
/// <param name="ValueStart">Where its value starts.</param>
/// <param name="End">Where its value ends.</param>
internal readonly record struct JsonMember(string Key, int Start, int ValueStart, int End)
{
    public static JsonMember Whole(byte[] json) => new("", 0, 0, json.Length);

    /// <summary>Mends the numbers and escapes that a parser refuses, and leaves every field at its offset.</summary>
    public static byte[] AsValid(byte[] json)
    {
        var finite = NonFiniteNumbers.AsDigits(json) ?? json;
        return LoneSurrogates.Replaced(finite) ?? finite;
    }

    public bool IsObject(byte[] json) => json[ValueStart] == '{';

    public bool IsArray(byte[] json) => json[ValueStart] == '[';

    public ReadOnlySpan<byte> Value(byte[] json) => json.AsSpan(ValueStart..End);

    /// <summary>The members of its value, which must be valid JSON; none if that is a single value.</summary>
    public List<JsonMember> Members(byte[] json, int limit = int.MaxValue)
    {
        List<JsonMember> members = [];
        var reader = new Utf8JsonReader(Value(json), JsonRecordParser.Lenient);
        reader.Read();
        while (members.Count < limit && reader.Read() && reader.CurrentDepth > 0)
        {
            var start = ValueStart + (int)reader.TokenStartIndex;
            var key = "";
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = reader.GetString()!;
                reader.Read();
            }

            var valueStart = ValueStart + (int)reader.TokenStartIndex;
            reader.Skip();
            members.Add(new(key, start, valueStart, ValueStart + (int)reader.BytesConsumed));
        }

        return members;
    }
}

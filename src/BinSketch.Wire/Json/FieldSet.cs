using System.Text;
using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>
/// The fields that one kind of JSON object may have, 32 at most. Their names are read in any letter case.
/// </summary>
internal sealed class FieldSet(params string[] names)
{
    private readonly byte[][] _utf8Names = [.. names.Select(Encoding.UTF8.GetBytes)];

    /// <summary>
    /// Moves to the value of the next field that is not null, and returns its index; null at the object's end.
    /// Refuses unknown and repeated fields. <paramref name="seen"/> starts at 0 for each object.
    /// </summary>
    public int? NextIndex(ref Utf8JsonReader json, ref uint seen)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var index = IndexOf(ref json);
            if ((seen & (1u << index)) != 0)
            {
                throw Repeated(names[index]);
            }

            seen |= 1u << index;
            json.Read();
            if (json.TokenType != JsonTokenType.Null)
            {
                return index;
            }
        }

        return null;
    }

    public static BinSketchException Repeated(string name) =>
        BinSketchException.Invalid($"'{Excerpt.Of(name)}' is given more than once. Give it once.");

    private int IndexOf(ref Utf8JsonReader json)
    {
        for (var i = 0; i < _utf8Names.Length; i++)
        {
            if (json.ValueSpan.SequenceEqual(_utf8Names[i]))
            {
                return i;
            }
        }

        return IndexOf(json.Unescaped());
    }

    private int IndexOf(string name)
    {
        var index = Array.FindIndex(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index >= 0)
        {
            return index;
        }

        throw name == "collection"
            ? BinSketchException.Invalid(
                "Unknown field 'collection'. Name the collection in the URL, as in ?collection=NAME."
            )
            : Suggestion.Unknown("field", name, names, areOptions: true);
    }
}

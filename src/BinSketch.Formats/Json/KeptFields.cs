using System.Text;
using System.Text.Json;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Json;

/// <summary>
/// Picks the kept columns out of JSON records. A top-level field wins over a key of the nested "metadata" object, and
/// both win over a dotted path.
/// </summary>
internal sealed class KeptFields(IReadOnlyList<string> names)
{
    private readonly MetadataBuilder _metadata = new(isLimited: false);
    private readonly Range?[] _values = new Range?[names.Count];

    /// <summary>The record must be a valid object. Returns null if it has none of the fields.</summary>
    public Metadata? Of(ReadOnlySpan<byte> record)
    {
        Array.Clear(_values);
        var json = new Utf8JsonReader(record, JsonRecordParser.Lenient);
        json.Read();
        Find(ref json, isNested: false);

        _metadata.Clear();
        JsonElement? tree = null;
        for (var i = 0; i < names.Count; i++)
        {
            if (_values[i] is { } value)
            {
                _metadata.AddJson(names[i], record[value]);
            }
            else if (JsonPaths.IsDotted(names[i]))
            {
                tree ??= JsonRecordParser.Tree(record);
                List<JsonElement> found = [];
                JsonPaths.Collect(tree.Value, names[i], found);
                _metadata.AddJson(names[i], Encoding.UTF8.GetBytes(JsonPaths.Json(found)));
            }
        }

        return _metadata.Build();
    }

    private void Find(ref Utf8JsonReader json, bool isNested)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.Unescaped();
            json.Read();
            var start = (int)json.TokenStartIndex;
            if (!isNested && json.TokenType == JsonTokenType.StartObject && ColumnName.Same(name, "metadata"))
            {
                Find(ref json, isNested: true);
            }
            else
            {
                json.Skip();
            }

            for (var i = 0; i < names.Count; i++)
            {
                if (ColumnName.Same(name, names[i]) && (!isNested || _values[i] is null))
                {
                    _values[i] = start..(int)json.BytesConsumed;
                }
            }
        }
    }
}

using System.Text.Json;

namespace BinSketch.Formats.Json;

/// <summary>Shows a JSON record as a row of a table.</summary>
internal static class JsonCells
{
    /// <summary>A string is its text, and a list or an object its JSON. Null if the record is no object.</summary>
    public static KeyValuePair<string, string>[]? Of(ReadOnlySpan<byte> record)
    {
        try
        {
            var tree = JsonRecordParser.Tree(record);
            return tree.ValueKind == JsonValueKind.Object
                ?
                [
                    .. tree.EnumerateObject()
                        .Select(field => KeyValuePair.Create(field.Name.Trim(), field.Value.ToString())),
                ]
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

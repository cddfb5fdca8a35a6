using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Formats.Json;

/// <summary>Gives records that are arrays as objects.</summary>
/// <param name="records">The records. Any that is no array passes as it is.</param>
/// <param name="areSets">Whether an array is the field 'items'. If not, its values are fields named from 1.</param>
internal sealed class ArrayRecords(IJsonRecords records, bool areSets) : IJsonRecords
{
    public const string ItemsField = "items";

    public ReadOnlySpan<byte> Current
    {
        get
        {
            var record = records.Current;
            if (record is not [(byte)'[', ..])
            {
                return record;
            }

            var array = JsonRecordParser.Tree(record);
            return areSets
                ? Compose([(ItemsField, array)])
                : Compose(
                    array.EnumerateArray().Select((value, i) => ((i + 1).ToString(CultureInfo.InvariantCulture), value))
                );
        }
    }

    public long Line => records.Line;

    public long LastLine => records.LastLine;

    /// <summary>An object of these fields, whose values stay as they are written.</summary>
    public static byte[] Compose(IEnumerable<(string Name, JsonElement Value)> fields) =>
        Encoding.UTF8.GetBytes(
            "{" + string.Join(',', fields.Select(field => $"\"{Escape(field.Name)}\":{field.Value.GetRawText()}")) + "}"
        );

    public bool MoveNext() => records.MoveNext();

    public void Dispose() => records.Dispose();

    public static JsonEncodedText Escape(string name) =>
        JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
}

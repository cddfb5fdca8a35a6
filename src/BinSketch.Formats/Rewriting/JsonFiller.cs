using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Workbooks;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// Fills the top-level fields of JSON objects in place. A field that a record lacks is added after its last one.
/// </summary>
internal sealed class JsonFiller : Filler, ITextFiller
{
    private static readonly JsonSerializerOptions OnOneLine = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly TextFile _file;
    private readonly WrittenRecords _records;

    public JsonFiller(TextFile file, WrittenRecords records)
    {
        _file = file;
        _records = records;
        AddsColumns = true;
    }

    public override IEnumerable<(RecordPlace Place, NamedCell[] Cells)> Read(
        IEnumerable<RecordPlace> records,
        CancellationToken cancellation
    ) =>
        Find(records, cancellation)
            .Select(record => (record.Place, record.Fields.Select(field => CellOf(field, record.Json)).ToArray()));

    public override bool CanHold(RecordPlace record, NamedCell cell, CancellationToken cancellation) =>
        cell.Json != "null" && _file.CanEncode(cell.Column + Spell(cell));

    public IEnumerable<Replacement> Replacements(CancellationToken cancellation) =>
        Find(Fills.Keys, cancellation).SelectMany(record => ReplacementsIn(record).OrderBy(change => change.Start));

    /// <summary>A string is its text, an empty list or object has none, and any other value is its JSON.</summary>
    private static NamedCell CellOf(JsonMember field, byte[] record)
    {
        var written = field.Value(record);
        var text = written switch
        {
            [(byte)'"', ..] => JsonRecordParser.Tree(written).GetString()!,
            [(byte)'[' or (byte)'{', .. var inside, _] when inside.Trim(" \t\r\n"u8).IsEmpty => "",
            _ => Encoding.UTF8.GetString(written),
        };
        var json = Encoding.UTF8.GetString(NonFiniteNumbers.AsNulls(written) ?? written);
        return new(field.Key, new Cell(text)) { Json = json };
    }

    /// <summary>Always on one line, as JSON Lines needs it.</summary>
    private static string Spell(NamedCell cell) =>
        cell switch
        {
            { Json: { } json } when !json.ContainsAny('\r', '\n') => json,
            { Json: { } json } => JsonSerializer.Serialize(
                JsonRecordParser.Tree(Encoding.UTF8.GetBytes(json)),
                OnOneLine
            ),
            { Value: { Number: { } number, Format: null } } => XmlConvert.ToString(number),
            _ => Quote(cell.Value.Text),
        };

    private static string Quote(string text) => $"\"{ArrayRecords.Escape(text)}\"";

    /// <summary>A new field is spaced as the last one is.</summary>
    private static string NewField(NamedCell cell, JsonMember last, byte[] record)
    {
        var before = record.AsSpan(0, last.Start);
        var indent = before[before.TrimEnd(" \t\r\n"u8).Length..];
        var space = record[last.ValueStart - 1] == ' ' ? " " : "";
        return $",{Encoding.UTF8.GetString(indent)}{Quote(cell.Column)}:{space}{Spell(cell)}";
    }

    private IEnumerable<Replacement> ReplacementsIn(WrittenObject record)
    {
        var (place, offset, json, fields) = record;
        var last = fields[^1];
        foreach (var cell in Fills[place])
        {
            var index = fields.FindLastIndex(field => field.Key == cell.Column);
            yield return index >= 0
                ? new(offset + fields[index].ValueStart, offset + fields[index].End, Spell(cell))
                : new(offset + last.End, offset + last.End, NewField(cell, last, json));
        }
    }

    /// <summary>Leaves out a record that has no fields.</summary>
    private IEnumerable<WrittenObject> Find(IEnumerable<RecordPlace> records, CancellationToken cancellation)
    {
        var wanted = records.ToDictionary(place => place.Number);
        foreach (var (index, (offset, json)) in _records(cancellation).Take(wanted.Keys.DefaultIfEmpty().Max()).Index())
        {
            if (!wanted.TryGetValue(index + 1, out var place) || json is not [(byte)'{', ..])
            {
                continue;
            }

            var valid = JsonMember.AsValid(json);
            if (JsonMember.Whole(valid).Members(valid) is [_, ..] fields)
            {
                yield return new(place, offset, json, fields);
            }
        }
    }

    private sealed record WrittenObject(RecordPlace Place, long Offset, byte[] Json, List<JsonMember> Fields);
}

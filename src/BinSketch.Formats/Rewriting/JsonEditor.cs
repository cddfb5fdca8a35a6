using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Replaces the string that holds the text of JSON objects, at any depth.</summary>
internal sealed class JsonEditor(TextFile file, WrittenRecords records, IRecordReader reader) : ITextEditor
{
    private const int RecordsChecked = 100;

    private static readonly SearchValues<char> NeverEscaped = SearchValues.Create([
        .. Enumerable.Range(' ', 128 - ' ').Select(code => (char)code).Where(code => code is not ('"' or '\\')),
    ]);

    /// <summary>Judges by the first records. A later one that does not fit is refused if it is edited.</summary>
    public void RequireEditableText(CancellationToken cancellation)
    {
        var path = TextEdits.FieldOf(reader);
        foreach (var (_, json) in records(cancellation).Take(RecordsChecked))
        {
            // A number among the texts, such as a title that is a year, has nothing to be cut from it.
            if (Find(json, path) is { } found && (found.IsArray(json) || found.IsObject(json)))
            {
                throw TextEdits.NoSingleText(path);
            }
        }
    }

    public IEnumerable<Replacement> Replacements(TextEdits edits, CancellationToken cancellation)
    {
        var path = TextEdits.FieldOf(reader);
        var edited = edits.FindIn(records(cancellation).Index(), (record, place) => record.Index + 1 == place.Number);
        foreach (var (place, (_, (offset, json))) in edited)
        {
            if (Find(json, path) is not { } field || field.Value(json) is not [(byte)'"', ..])
            {
                throw TextEdits.NoSingleText(path).At($"Record {place.Number}");
            }

            var text = edits.NewText(place, JsonRecordParser.Tree(field.Value(json)).GetString()!);
            var isAscii = Ascii.IsValid(field.Value(json)) || !file.CanEncode(text);
            yield return new(offset + field.ValueStart, offset + field.End, Quote(text, isAscii));
        }
    }

    /// <summary>The value at a path, or the first array on the way to it. Null if there is none.</summary>
    private static JsonMember? Find(byte[] record, string path)
    {
        try
        {
            var valid = JsonMember.AsValid(record);
            return valid is [(byte)'{', ..] ? Find(JsonMember.Whole(valid), valid, path) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader reports a malformed record.
            return null;
        }
    }

    /// <summary>Chooses among the fields as <see cref="JsonPaths.Collect"/> does.</summary>
    private static JsonMember? Find(JsonMember parent, byte[] json, string path)
    {
        if (parent.IsArray(json))
        {
            return parent;
        }

        var fields = parent.Members(json).FindAll(field => !field.Value(json).SequenceEqual("null"u8));
        if (fields.FindIndex(field => ColumnName.Same(field.Key, path)) is >= 0 and var exact)
        {
            return fields[exact];
        }

        return fields
            .Select(field => JsonPaths.Below(path, field.Key) is { } rest ? Find(field, json, rest) : null)
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>Escapes only what JSON requires, and all beyond ASCII if asked to.</summary>
    private static string Quote(string text, bool isAscii)
    {
        var json = new StringBuilder("\"", text.Length + 2);
        var rest = text.AsSpan();
        while (rest.IndexOfAnyExcept(NeverEscaped) is >= 0 and var plain)
        {
            var character = rest[plain];
            json.Append(rest[..plain]);
            rest = rest[(plain + 1)..];
            var shortEscape = "\"\\\n\r\t".IndexOf(character, StringComparison.Ordinal);
            if (shortEscape >= 0)
            {
                json.Append('\\').Append("\"\\nrt"[shortEscape]);
            }
            else if (character < ' ' || (isAscii && !char.IsAscii(character)))
            {
                json.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            }
            else
            {
                json.Append(character);
            }
        }

        return json.Append(rest).Append('"').ToString();
    }
}

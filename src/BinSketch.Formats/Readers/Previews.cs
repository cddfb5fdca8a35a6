using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Formats.Readers;

/// <summary>
/// Adds the start of each record's content to its metadata as 'preview'. A record is left unchanged if it already has
/// one, or if its metadata would become too large.
/// </summary>
/// <param name="notes">Receives one note for each reason for which records got no preview.</param>
internal sealed class Previews(List<Notice> notes)
{
    private const int MaxCodePoints = 200;

    public FileRecord AddTo(FileRecord record)
    {
        if (record.Document is not { } document)
        {
            return record;
        }

        var preview = Of(document.Content);
        if (preview.Length == 0)
        {
            return record;
        }

        if (document.Metadata is { } given && given.ToElement().TryGetProperty("preview", out _))
        {
            notes.Add("Some records have a 'preview' of their own, which was kept.");
            return record;
        }

        var json = document.Metadata is null ? "{}"u8 : document.Metadata.Utf8Json;
        var open = json[..json.LastIndexOf((byte)'}')];
        var comma = open.TrimEnd(" \t\r\n"u8)[^1] == '{' ? ""u8 : ","u8;
        byte[] merged =
        [
            .. open,
            .. comma,
            .. "\"preview\":\""u8,
            .. JsonEncodedText.Encode(preview, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes,
            .. "\"}"u8,
        ];
        if (merged.Length > Metadata.MaxBytes)
        {
            notes.Add("Some records were stored without a preview, as it would take their metadata past 16 KB.");
            return record;
        }

        return record with
        {
            Document = document with { Metadata = new(merged) },
        };
    }

    private static string Of(Content content)
    {
        var parts = content.Text is { } text ? [text.TrimStart()] : content.ReadableItems(": ");
        var preview = new StringBuilder();
        var count = 0;
        Span<char> units = stackalloc char[2];
        foreach (var part in parts)
        {
            foreach (var rune in (count == 0 ? part : $", {part}").EnumerateRunes())
            {
                preview.Append(units[..rune.EncodeToUtf16(units)]);
                count++;
                if (count == MaxCodePoints)
                {
                    return preview.ToString();
                }
            }
        }

        return preview.ToString();
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace BinSketch.Formats.Tagged;

/// <summary>Decodes one unfolded line of a vCard: "group.NAME;PARAMETER=x:value".</summary>
internal static partial class VcardProperty
{
    /// <summary>N lists the family name, the given and the additional names, a prefix and a suffix.</summary>
    private static readonly int[] SpokenOrder = [1, 2, 0, 4];

    public static bool IsQuotedPrintable(string line) =>
        line.AsSpan(0, HeadLength(line)).Contains("QUOTED-PRINTABLE", StringComparison.OrdinalIgnoreCase);

    /// <summary>The name in capitals, and the value on one line. Null for a photo or other binary data.</summary>
    public static (string Name, string Value)? Parse(string line)
    {
        var head = line[..HeadLength(line)];
        var groupAndName = head.Split(';', 2)[0];
        var name = groupAndName[(groupAndName.LastIndexOf('.') + 1)..].Trim().ToUpperInvariant();
        if (head.Length == line.Length || name is "" or "PHOTO" or "LOGO" or "SOUND" or "KEY")
        {
            return null;
        }

        var written = line[(head.Length + 1)..];
        var value = IsQuotedPrintable(line) ? DecodeQuotedPrintable(written, head) : written;
        var text = name switch
        {
            "N" => Join(" ", SpokenOrder.Select(Components(value).ElementAtOrDefault)),
            "ADR" or "ORG" => Join(", ", Components(value)),
            "TEL" when value.StartsWith("tel:", StringComparison.OrdinalIgnoreCase) => value[4..],
            "EMAIL" when value.StartsWith("mailto:", StringComparison.OrdinalIgnoreCase) => value[7..],
            _ => Unescape(value),
        };
        return (name, text.ReplaceLineEndings(" "));
    }

    /// <summary>The offset of the first colon outside quotes, or the line's length if there is none.</summary>
    private static int HeadLength(string line)
    {
        var inQuotes = false;
        for (var i = 0; i < line.Length; i++)
        {
            inQuotes ^= line[i] == '"';
            if (line[i] == ':' && !inQuotes)
            {
                return i;
            }
        }

        return line.Length;
    }

    private static string[] Components(string value) => Array.ConvertAll(ComponentEnd().Split(value, 16), Unescape);

    private static string Join(string separator, IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrWhiteSpace(part)).Select(part => part!.Trim()));

    private static string Unescape(string value) =>
        Escape().Replace(value, escape => escape.Value[1] is 'n' or 'N' ? " " : escape.Value[1..]);

    /// <summary>Without a charset, the bytes are UTF-8 if they can be, and otherwise Windows-1252.</summary>
    private static string DecodeQuotedPrintable(string value, string head)
    {
        var written = Encoding.UTF8.GetBytes(value.TrimEnd('='));
        var bytes = new byte[written.Length];
        var length = 0;
        for (var i = 0; i < written.Length; i++)
        {
            var digits = written[i] == '=' && i + 2 < written.Length ? written.AsSpan(i + 1, 2) : [];
            var isCode = byte.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var code);
            bytes[length++] = isCode ? code : written[i];
            i += isCode ? 2 : 0;
        }

        var decoded = bytes.AsSpan(0, length);
        var codePages = CodePagesEncodingProvider.Instance;
        var named = Charset().Match(head) is { Success: true } charset
            ? codePages.GetEncoding(charset.Groups[1].Value) ?? (IsUtf8(charset.Groups[1].Value) ? Encoding.UTF8 : null)
            : null;
        var encoding = named ?? (Utf8.IsValid(decoded) ? Encoding.UTF8 : codePages.GetEncoding(1252)!);
        return encoding.GetString(decoded);
    }

    private static bool IsUtf8(string charset) => charset.Equals("UTF-8", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"(?<!\\);")]
    private static partial Regex ComponentEnd();

    [GeneratedRegex(@"\\[\\,;:nN]")]
    private static partial Regex Escape();

    [GeneratedRegex(@"CHARSET=""?([\w-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();
}

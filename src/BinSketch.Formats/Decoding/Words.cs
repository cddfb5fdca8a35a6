using System.Globalization;
using System.Text;

namespace BinSketch.Formats.Decoding;

/// <summary>Reads the words and numbers of a line. Spaces, tabs and no-break spaces separate them.</summary>
internal static class Words
{
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        text = text[LeadingSpace(text)..];
        while (text is [.., 0x20 or 9 or 11 or 12] or [.., 0xC2, 0xA0])
        {
            text = text[..^(text[^1] == 0xA0 ? 2 : 1)];
        }

        return text;
    }

    /// <summary>Takes the first word off <paramref name="rest"/>; empty if none is left.</summary>
    public static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest)
    {
        var start = LeadingSpace(rest);
        var end = start;
        while (end < rest.Length && SpaceAt(rest, end) == 0)
        {
            end++;
        }

        var word = rest[start..end];
        rest = rest[end..];
        return word;
    }

    /// <summary>Reads plain digits that fit in 64 bits.</summary>
    public static bool TryParseDigits(ReadOnlySpan<byte> word, out ulong value) =>
        ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out value) && word[^1] != 0;

    /// <summary>
    /// Whether a number is other than zero, or null if the word is not a number. It looks only at the digits, so 1e-999
    /// is not zero. Nor are infinity and NaN.
    /// </summary>
    public static bool? IsNonZero(ReadOnlySpan<byte> word)
    {
        word = WithoutSign(word);
        var digits = false;
        var nonZero = false;
        var point = false;
        for (var i = 0; i < word.Length; i++)
        {
            switch ((char)word[i])
            {
                case >= '0' and <= '9':
                    digits = true;
                    nonZero |= word[i] != '0';
                    break;
                case '.' or ',' when !point:
                    point = true;
                    break;
                case 'e' or 'E' or 'd' or 'D' when digits:
                    return TryParseDigits(WithoutSign(word[(i + 1)..]), out _) ? nonZero : null;
                default:
                    return IsNonFinite(word) ? true : null;
            }
        }

        return digits ? nonZero : null;
    }

    /// <summary>The character that a letter stands for after a backslash.</summary>
    public static char Unescape(char letter) =>
        letter switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => letter,
        };

    /// <summary>A short excerpt of the text in quotes, for an error message.</summary>
    public static string Quote(ReadOnlySpan<byte> text) =>
        $"'{Excerpt.Of(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 256)]))}'";

    private static ReadOnlySpan<byte> WithoutSign(ReadOnlySpan<byte> word) =>
        word is [(byte)'+' or (byte)'-', ..] ? word[1..] : word;

    private static bool IsNonFinite(ReadOnlySpan<byte> word) =>
        Ascii.EqualsIgnoreCase(word, "inf"u8)
        || Ascii.EqualsIgnoreCase(word, "infinity"u8)
        || Ascii.EqualsIgnoreCase(word, "nan"u8);

    private static int LeadingSpace(ReadOnlySpan<byte> text)
    {
        var total = 0;
        for (var length = SpaceAt(text, 0); length > 0; length = SpaceAt(text, total))
        {
            total += length;
        }

        return total;
    }

    /// <summary>The length in bytes of the separator at an offset; 0 if there is none.</summary>
    private static int SpaceAt(ReadOnlySpan<byte> text, int i) =>
        i >= text.Length
            ? 0
            : text[i] switch
            {
                0x20 or 9 or 11 or 12 => 1,
                0xC2 when i + 1 < text.Length && text[i + 1] == 0xA0 => 2,
                _ => 0,
            };
}

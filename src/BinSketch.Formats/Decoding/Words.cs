using System.Globalization;
using System.Text;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Decoding;

/// <summary>Reads the words and numbers of a line. Spaces, tabs and no-break spaces separate them.</summary>
internal static class Words
{
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        while (SpaceAt(text, 0) is > 0 and var length)
        {
            text = text[length..];
        }

        while (text is [.., 0x20 or 9 or 11 or 12] or [.., 0xC2, 0xA0])
        {
            text = text[..^(text[^1] == 0xA0 ? 2 : 1)];
        }

        return text;
    }

    /// <summary>Takes the first word off <paramref name="rest"/>; empty if none is left.</summary>
    public static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> rest)
    {
        var start = 0;
        while (SpaceAt(rest, start) is > 0 and var length)
        {
            start += length;
        }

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
    public static bool TryWhole(ReadOnlySpan<byte> word, out ulong value) =>
        ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out value) && word[^1] != 0;

    /// <summary>
    /// Whether a number is other than zero, judged by its digits so that 1e-999 is. So are infinity and NaN. Null if it
    /// is no number.
    /// </summary>
    public static bool? IsNonZero(ReadOnlySpan<byte> word)
    {
        word = word is [(byte)'+' or (byte)'-', ..] ? word[1..] : word;
        bool digits = false,
            nonZero = false,
            point = false;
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
                    var exponent = word[(i + 1)..];
                    return TryWhole(exponent is [(byte)'+' or (byte)'-', ..] ? exponent[1..] : exponent, out _)
                        ? nonZero
                        : null;
                default:
                    return
                        Ascii.EqualsIgnoreCase(word, "inf"u8)
                        || Ascii.EqualsIgnoreCase(word, "infinity"u8)
                        || Ascii.EqualsIgnoreCase(word, "nan"u8)
                        ? true
                        : null;
            }
        }

        return digits ? nonZero : null;
    }

    /// <summary>The text as an error repeats it.</summary>
    public static string Quote(ReadOnlySpan<byte> text) =>
        $"'{Excerpt.Of(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 256)]))}'";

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

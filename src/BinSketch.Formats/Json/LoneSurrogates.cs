using System.Globalization;

namespace BinSketch.Formats.Json;

/// <summary>
/// A text that was cut off inside an emoji ends in half of one, which JSON can escape and no string can hold.
/// </summary>
internal static class LoneSurrogates
{
    private const int EscapeLength = 6;

    /// <summary>Returns a copy with U+FFFD in place of each, or null if there are none.</summary>
    public static byte[]? Replaced(ReadOnlySpan<byte> json)
    {
        byte[]? copy = null;
        for (var i = 0; i < json.Length; i++)
        {
            if (json[i] != '\\')
            {
                continue;
            }

            var unit = UnitAt(json, i);
            if (char.IsSurrogatePair(unit, UnitAt(json, i + EscapeLength)))
            {
                i += EscapeLength;
            }
            else if (char.IsSurrogate(unit))
            {
                copy ??= json.ToArray();
                "\\ufffd"u8.CopyTo(copy.AsSpan(i));
            }

            i++;
        }

        return copy;
    }

    /// <summary>The code unit that is escaped at an offset; NUL if none is.</summary>
    private static char UnitAt(ReadOnlySpan<byte> json, int offset) =>
        offset + EscapeLength <= json.Length
        && json[offset..].StartsWith("\\u"u8)
        && ushort.TryParse(
            json.Slice(offset + 2, 4),
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var unit
        )
            ? (char)unit
            : '\0';
}

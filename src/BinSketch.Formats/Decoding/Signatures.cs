using System.Text;

namespace BinSketch.Formats.Decoding;

/// <summary>What the first bytes of a file say about it.</summary>
internal static class Signatures
{
    private static readonly Encoding Utf32BigEndian = new UTF32Encoding(bigEndian: true, byteOrderMark: true);

    /// <summary>UTF-32 comes first, as its mark starts with that of UTF-16.</summary>
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        Utf32BigEndian,
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static Encoding? ByteOrderMark(byte[] head) =>
        Array.Find(Marked, encoding => head.AsSpan().StartsWith(encoding.Preamble));

    /// <summary>
    /// Recognises UTF-16 or UTF-32 without a byte-order mark, by where the zero bytes of its ASCII characters fall.
    /// </summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> head)
    {
        if (!head.Contains((byte)0))
        {
            return null;
        }

        Span<int> zeros = stackalloc int[4];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 4] += head[i] == 0 ? 1 : 0;
        }

        var units = head.Length / 4;
        var even = zeros[0] + zeros[2];
        var odd = zeros[1] + zeros[3];
        if (even + odd == head.Length || head.Length % 2 != 0)
        {
            return null;
        }

        if (zeros[3] == units && 2 * zeros[2] > units && 2 * zeros[0] < units)
        {
            return Encoding.UTF32;
        }

        if (zeros[0] == units && 2 * zeros[1] > units && 2 * zeros[3] < units)
        {
            return Utf32BigEndian;
        }

        if (odd > 2 * even && (odd >= units || head.IndexOf("\n\0"u8) % 2 == 0) && 500 * odd > units)
        {
            return Encoding.Unicode;
        }

        if (even > 2 * odd && (even >= units || head.IndexOf("\0\n"u8) % 2 == 0) && 500 * even > units)
        {
            return Encoding.BigEndianUnicode;
        }

        return null;
    }

    public static void RefuseKnownBinary(ReadOnlySpan<byte> head)
    {
        const string Unpack = "Unpack it, and send the data itself.";
        const string Export = "Export its data as CSV or JSON Lines.";
        var what = head switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                "an older or encrypted Office file (xls or doc). Save it as xlsx, CSV or plain text.",
            [0x37, 0x7A, 0xBC, 0xAF, ..] => $"a 7z archive. {Unpack}",
            [0x1F, 0x8B, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [0x50, 0x4B, 3, 4, ..]
            or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..]
            or [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => "compressed twice. Unpack it once.",
            [0x50, 0x41, 0x52, 0x31, 0x15, ..] => "in Parquet format, which holds records and is not one text.",
            _ when head.StartsWith("ARROW1\0\0"u8) => "in Arrow format, which holds records and is not one text.",
            _ when head.StartsWith("FEA1\0\0\0\0"u8) => "in Feather's version 1. Write it again as version 2.",
            _ when head.StartsWith("%PDF-"u8) =>
                "a PDF. Extract its text first, or name the file as a source of the binsketch tool.",
            _ when head.StartsWith("SQLite format 3\0"u8) => $"an SQLite database. {Export}",
            _ when head.Length >= 512 && head[257..].StartsWith("ustar"u8) && head[..100].Contains((byte)0) =>
                $"a tar archive. {Unpack}",
            _ => null,
        };
        if (what is not null)
        {
            throw BinSketchException.Invalid($"The file is {what}");
        }
    }

    /// <summary>
    /// Throws if decoded content has too many control characters to be text. Terminal escapes do not count.
    /// </summary>
    public static void RefuseControls(ReadOnlySpan<byte> head)
    {
        var controls = 0;
        foreach (var value in head)
        {
            controls += value is < 9 or (> 13 and < 26) ? 1 : 0;
        }

        if (controls > 2 && 50 * controls > head.Length)
        {
            throw BinSketchException.Invalid(
                $"The file is binary, not text. Send text such as CSV or JSON Lines; "
                    + $"if it is text, name its {Option("encoding")}, such as utf-16."
            );
        }
    }
}

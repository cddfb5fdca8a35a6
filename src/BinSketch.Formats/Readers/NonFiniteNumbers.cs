namespace BinSketch.Formats.Readers;

/// <summary>
/// Python writes NaN and Infinity into JSON, mostly for missing values, although JSON has no such words.
/// </summary>
internal static class NonFiniteNumbers
{
    /// <summary>The record with null in place of each; null if it has none.</summary>
    public static byte[]? AsNulls(ReadOnlySpan<byte> record)
    {
        if (record.IndexOf("NaN"u8) < 0 && record.IndexOf("Infinity"u8) < 0)
        {
            return null;
        }

        var result = new List<byte>(record.Length);
        bool inString = false,
            escaped = false,
            changed = false;
        while (!record.IsEmpty)
        {
            var length =
                inString ? 0
                : record.StartsWith("NaN"u8) ? 3
                : record.StartsWith("Infinity"u8) ? 8
                : record.StartsWith("-Infinity"u8) ? 9
                : 0;
            result.AddRange(length > 0 ? "null"u8 : record[..1]);
            changed |= length > 0;
            inString ^= record[0] == '"' && !escaped;
            escaped = record[0] == '\\' && !escaped;
            record = record[Math.Max(length, 1)..];
        }

        return changed ? [.. result] : null;
    }
}

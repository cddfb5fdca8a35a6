using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Json;

/// <summary>One JSON record a line. Blank lines and comments hold none.</summary>
internal sealed class JsonLines(LineReader lines) : IJsonRecords
{
    public ReadOnlySpan<byte> Current
    {
        get
        {
            var record = NonFiniteNumbers.AsNulls(lines.Trimmed) ?? lines.Trimmed;
            return record.TrimEnd((byte)',');
        }
    }

    public long Line => lines.Number;

    public long LastLine => lines.Number;

    public bool ShareLines => false;

    public bool MoveNext()
    {
        while (lines.MoveToContent("#"u8))
        {
            if (!lines.Trimmed.StartsWith("//"u8))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => lines.Dispose();
}

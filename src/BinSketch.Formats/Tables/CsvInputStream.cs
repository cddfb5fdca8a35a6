using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tables;

/// <summary>
/// A file's lines for the CSV parser, each ended by LF. Skipped lines are left empty, so that the others keep their
/// numbers.
/// </summary>
internal sealed class CsvInputStream(LineReader lines, long skippedLines) : ForwardStream
{
    /// <summary>How much of the current line has been read; -1 between lines.</summary>
    private int _offset = -1;

    public override int Read(Span<byte> buffer)
    {
        var free = buffer;
        while (!free.IsEmpty && (_offset >= 0 || lines.MoveNext()))
        {
            _offset = Math.Max(_offset, 0);
            var rest = lines.Number <= skippedLines ? [] : lines.Current[_offset..];
            if (rest.Length >= free.Length)
            {
                rest[..free.Length].CopyTo(free);
                _offset += free.Length;
                return buffer.Length;
            }

            rest.CopyTo(free);
            free[rest.Length] = (byte)'\n';
            free = free[(rest.Length + 1)..];
            _offset = -1;
        }

        return buffer.Length - free.Length;
    }
}

namespace BinSketch.Formats.Decoding;

/// <summary>The lines of backticks around a file that was copied out of Markdown.</summary>
/// <param name="Lines">Where each starts and ends in the text.</param>
internal sealed record Fence((long Start, long End)[] Lines)
{
    /// <summary>Null unless the text's first line opens a fence. Only the last line can close it.</summary>
    public static Fence? Find(LineReader lines)
    {
        if (!lines.MoveToContent() || !IsFence(lines.Trimmed))
        {
            return null;
        }

        var opening = (lines.Offset, lines.EndOffset);
        (long, long)? closing = null;
        while (lines.MoveToContent())
        {
            closing = IsFence(lines.Trimmed) ? (lines.Offset, lines.EndOffset) : null;
        }

        return new(closing is { } last ? [opening, last] : [opening]);
    }

    /// <summary>The text with spaces in place of the fence, so that every offset and line number holds.</summary>
    public Stream Hide(Stream text) => new Blanking(text, Lines);

    private static bool IsFence(ReadOnlySpan<byte> line) =>
        line.StartsWith("```"u8) && line.Length < 20 && !Words.Trim(line.TrimStart((byte)'`')).ContainsAny(" ,;`"u8);

    private sealed class Blanking(Stream text, (long Start, long End)[] ranges) : ForwardStream
    {
        private long _offset;

        public override int Read(Span<byte> buffer)
        {
            var count = text.Read(buffer);
            foreach (var (start, end) in ranges)
            {
                buffer[(int)Math.Clamp(start - _offset, 0, count)..(int)Math.Clamp(end - _offset, 0, count)]
                    .Fill((byte)' ');
            }

            _offset += count;
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            text.Dispose();
            base.Dispose(disposing);
        }
    }
}

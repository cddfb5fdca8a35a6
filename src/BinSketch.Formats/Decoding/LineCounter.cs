namespace BinSketch.Formats.Decoding;

/// <summary>
/// Tracks the line number through text that comes in pieces. Lines end as in <see cref="LineReader"/>.
/// </summary>
internal sealed class LineCounter
{
    private bool _afterReturn;

    /// <summary>The line, from 1, of the next byte.</summary>
    public long Line { get; private set; } = 1;

    public void Advance(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return;
        }

        var returns = text.Count((byte)'\r');
        var pairs = (returns > 0 ? text.Count("\r\n"u8) : 0) + (_afterReturn && text[0] == '\n' ? 1 : 0);
        Line += text.Count((byte)'\n') + returns - pairs;
        _afterReturn = text[^1] == '\r';
    }
}

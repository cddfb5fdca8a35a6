namespace BinSketch.Formats.Decoding;

/// <summary>Cuts UTF-8 into lines, each ended by LF, CRLF or a bare CR. It owns the stream.</summary>
internal sealed class LineReader(Stream text, ReadLimits limits, CancellationToken cancellation) : IDisposable
{
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _length;
    private int _next;
    private int _end;
    private long _bufferOffset;
    private bool _afterReturn;
    private Range _endingBefore;

    /// <summary>
    /// Where a line starts that is known to be over the limit, so that it is refused without being held.
    /// </summary>
    public long LongLineOffset { get; init; } = -1;

    /// <summary>The current line's number, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Where the line starts in the text: right after the ending of the one before.</summary>
    public long Offset { get; private set; }

    /// <summary>Where <see cref="Current"/> ends in the text.</summary>
    public long EndOffset => _bufferOffset + _start + _length;

    /// <summary>The line without its ending, valid until the next move.</summary>
    public ReadOnlySpan<byte> Current => _buffer.AsSpan(_start, _length);

    /// <summary>The line without white space at either end.</summary>
    public ReadOnlySpan<byte> Trimmed => Words.Trim(Current);

    /// <summary>How the line before the current one ended.</summary>
    public ReadOnlySpan<byte> EndingBefore => "\r\n"u8[_endingBefore];

    /// <summary>Whether the text has ended with a line that has no ending.</summary>
    public bool EndsInsideLine { get; private set; }

    public bool MoveNext()
    {
        _endingBefore = _afterReturn ? ..1 : 1..;
        if (_afterReturn && (_next < _end || Fill()) && _buffer[_next] == '\n')
        {
            _endingBefore = ..;
            _next++;
        }

        var length = 0;
        int found;
        do
        {
            found = _buffer.AsSpan(_next + length, _end - _next - length).IndexOfAny((byte)'\n', (byte)'\r');
            length = found < 0 ? _end - _next : length + found;
            if (length > limits.MaxLineBytes)
            {
                throw limits.RecordTooLarge(Number + 1);
            }
        } while (found < 0 && Fill());

        _afterReturn = found >= 0 && _buffer[_next + length] == '\r';
        if (found < 0 && length == 0)
        {
            return false;
        }

        _start = _next;
        _length = length;
        Offset = _bufferOffset + _next;
        _next += length + (found < 0 ? 0 : 1);
        Number++;
        EndsInsideLine = found < 0;

        // Joining files leaves byte-order marks at the starts of lines, and on DOS a Ctrl-Z at the end.
        while (Current is [0xEF, 0xBB, 0xBF, ..])
        {
            _start += 3;
            _length -= 3;
        }

        if (found < 0 && Current is [.., 0x1A])
        {
            _length--;
        }

        return true;
    }

    /// <summary>
    /// Moves to the next line that is not blank and does not start with one of <paramref name="commentMarks"/>.
    /// </summary>
    public bool MoveToContent(ReadOnlySpan<byte> commentMarks = default)
    {
        while (MoveNext())
        {
            if (Trimmed is [var first, ..] && !commentMarks.Contains(first))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes the exception for an error on the current line that stops the whole read.</summary>
    public BinSketchException Fault(Wording message) =>
        BinSketchException.Invalid($"{Line(Math.Max(1, Number))}: {message}");

    public void Dispose() => text.Dispose();

    /// <summary>
    /// Moves the unread bytes to the buffer's start and reads more. Returns false at the end of the text.
    /// </summary>
    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        _bufferOffset += _next;
        _end -= _next;
        _next = 0;
        if (_end == _buffer.Length)
        {
            var size = (int)Math.Min(Math.Min(2L * _end, limits.MaxLineBytes + 1L), Array.MaxLength);
            if (size <= _end || _bufferOffset == LongLineOffset)
            {
                throw limits.RecordTooLarge(Number + 1);
            }

            Array.Resize(ref _buffer, size);
        }

        var count = text.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}

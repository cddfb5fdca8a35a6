using System.Text.Json;
using BinSketch.Formats.Decoding;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Json;

/// <summary>
/// Finds the records of a JSON text, one at a time: the items of arrays, or objects that follow each other.
/// </summary>
internal sealed class JsonScanner(Stream text, ReadLimits limits, CancellationToken cancellation) : IJsonRecords
{
    private readonly LineCounter _lines = new();
    private JsonReaderState _state = new(
        new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        }
    );
    private byte[] _buffer = new byte[1 << 16];
    private long _bufferOffset;
    private int _gap;
    private int _start;
    private int _next;
    private int _end;
    private bool _final;

    /// <summary>The record's JSON, valid until the next move.</summary>
    public ReadOnlySpan<byte> Current => _buffer.AsSpan(_start.._next);

    public long Line { get; private set; }

    public long LastLine => _lines.Line;

    /// <summary>Where <see cref="Current"/> starts in the text.</summary>
    public long Offset => _bufferOffset + _start;

    /// <summary>The white space, comments and comma between the part before and <see cref="Current"/>.</summary>
    public ReadOnlySpan<byte> Gap => _buffer.AsSpan(_gap.._start);

    public bool IsBracket { get; private set; }

    public bool MoveNext()
    {
        while (MoveToPart())
        {
            if (!IsBracket)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the next part: a record, or a bracket of an array of records.</summary>
    public bool MoveToPart()
    {
        while (true)
        {
            var json = new Utf8JsonReader(_buffer.AsSpan(_next.._end), _final, _state);
            try
            {
                var found = json.Read();
                var start = _next + (int)json.TokenStartIndex;
                var bracket =
                    json.CurrentDepth == 0 && json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray;
                if (found && (bracket || json.TrySkip()))
                {
                    _lines.Advance(_buffer.AsSpan(_next..start));
                    _gap = _next;
                    IsBracket = bracket;
                    Line = _lines.Line;
                    _start = start;
                    _next += (int)json.BytesConsumed;
                    _state = json.CurrentState;
                    _lines.Advance(Current);
                    return Current.Length <= limits.MaxLineBytes ? true : throw limits.RecordTooLarge(Line);
                }
                else if (!_final)
                {
                    Fill();
                }
                else
                {
                    return !found && json.CurrentDepth == 0 && json.TokenType != JsonTokenType.StartArray
                        ? false
                        : throw new JsonException("The file ends early.");
                }
            }
            catch (JsonException error)
            {
                _lines.Advance(_buffer.AsSpan(_next, Math.Min((int)json.BytesConsumed, _end - _next)));
                throw BinSketchException.Invalid(
                    $"{Line(_lines.Line)}: The JSON is malformed or cut off. Correct it there: "
                        + $"{JsonText.Reason(error)}"
                );
            }
        }
    }

    public void Dispose() => text.Dispose();

    private void Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        _bufferOffset += _next;
        _end -= _next;
        _gap = 0;
        _start = 0;
        _next = 0;
        if (_end == _buffer.Length)
        {
            var size = (int)Math.Min(Math.Min(2L * _end, limits.MaxLineBytes + 1024L), Array.MaxLength);
            if (size <= _end)
            {
                throw limits.RecordTooLarge(_lines.Line);
            }

            Array.Resize(ref _buffer, size);
        }

        _end += text.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _final = _end < _buffer.Length;
    }
}

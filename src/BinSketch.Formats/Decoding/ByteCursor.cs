using System.Buffers;

namespace BinSketch.Formats.Decoding;

/// <summary>Reads a stream by bytes and by blocks, and knows its offset and its line. It owns the stream.</summary>
internal sealed class ByteCursor(Stream content, CancellationToken cancellation) : IDisposable
{
    /// <summary>What <see cref="Next"/> is after the last byte.</summary>
    public const int End = -1;

    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly LineCounter _lines = new();
    private long _bufferOffset;
    private int _counted;
    private int _next;
    private int _end;

    /// <summary>The byte that is read next.</summary>
    public int Next => _next < _end || Fill() ? _buffer[_next] : End;

    /// <summary>The offset of <see cref="Next"/>.</summary>
    public long Offset => _bufferOffset + _next;

    /// <summary>The line of <see cref="Next"/>, from 1.</summary>
    public long Line
    {
        get
        {
            CountLines();
            return _lines.Line;
        }
    }

    /// <summary>Returns <see cref="Next"/>, and moves past it.</summary>
    public int Take()
    {
        var taken = Next;
        _next += taken == End ? 0 : 1;
        return taken;
    }

    /// <summary>Moves past the next bytes while they are among some, and returns how many were.</summary>
    public long Skip(ReadOnlySpan<byte> among)
    {
        var start = Offset;
        while (Next != End && among.Contains(_buffer[_next]))
        {
            _next++;
        }

        return Offset - start;
    }

    /// <summary>
    /// Moves past some bytes, and copies them if there is a target. Returns false if the stream has fewer.
    /// </summary>
    public bool Copy(long count, IBufferWriter<byte>? target)
    {
        while (count > 0 && Next != End)
        {
            var length = (int)Math.Min(count, _end - _next);
            target?.Write(_buffer.AsSpan(_next, length));
            _next += length;
            count -= length;
        }

        return count == 0;
    }

    public void Dispose() => content.Dispose();

    private void CountLines()
    {
        _lines.Advance(_buffer.AsSpan(_counted.._next));
        _counted = _next;
    }

    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        CountLines();
        _bufferOffset += _end;
        _counted = 0;
        _next = 0;
        _end = content.Read(_buffer);
        return _end > 0;
    }
}

using System.Globalization;
using System.Text;

namespace BinSketch.Formats.Rewriting;

/// <summary>A text that takes the place of the bytes between two offsets.</summary>
internal readonly record struct Replacement(long Start, long End, string Text);

/// <summary>
/// Copies a text while leaving out or replacing ranges of it. Calls must come in order of their offsets.
/// </summary>
internal sealed class Splicer(Stream source, Stream target, CancellationToken cancellation)
{
    private readonly byte[] _buffer = new byte[1 << 16];
    private ArraySegment<byte> _unread = ArraySegment<byte>.Empty;
    private long _position;
    private bool _keeping = true;
    private Replacement? _next;

    /// <summary>Changes that are made on the way, in order. One within what is left out is not made.</summary>
    public IEnumerator<Replacement>? Replacements { get; init; }

    /// <summary>Keeps or leaves out everything from an offset on, until the next call.</summary>
    public void From(long offset, bool keep)
    {
        if (keep != _keeping)
        {
            AdvanceTo(offset);
            _keeping = keep;
        }
    }

    /// <summary>Keeps or leaves out everything up to an offset, and writes what is kept at once.</summary>
    public void Until(long offset, bool keep)
    {
        _keeping = keep;
        AdvanceTo(offset);
    }

    public void Remove(long offset, int length)
    {
        From(offset, keep: false);
        From(offset + length, keep: true);
    }

    public void Replace(long offset, int length, ulong number)
    {
        Remove(offset, length);
        Span<byte> digits = stackalloc byte[20];
        number.TryFormat(digits, out var count, provider: CultureInfo.InvariantCulture);
        target.Write(digits[..count]);
    }

    public void Finish() => AdvanceTo(long.MaxValue);

    private Replacement? Peek() => _next ??= Replacements?.MoveNext() == true ? Replacements.Current : null;

    private void AdvanceTo(long offset)
    {
        while (Peek() is { } next && next.Start < offset)
        {
            Pass(next.Start, _keeping);
            Pass(next.End, keep: false);
            target.Write(_keeping ? Encoding.UTF8.GetBytes(next.Text) : []);
            _next = null;
        }

        Pass(offset, _keeping);
    }

    private void Pass(long offset, bool keep)
    {
        while (_position < offset && (_unread.Count > 0 || Fill()))
        {
            var count = (int)Math.Min(_unread.Count, offset - _position);
            if (keep)
            {
                target.Write(_unread[..count]);
            }

            _unread = _unread[count..];
            _position += count;
        }
    }

    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        _unread = new(_buffer, 0, source.Read(_buffer));
        return _unread.Count > 0;
    }
}

using System.Text;

namespace BinSketch.Features.Text;

/// <summary>Slides a window over a text's units, and gives each full window to the sink as UTF-8.</summary>
internal sealed class Shingler(TextOptions options, IFeatureSink sink) : IDisposable
{
    private readonly int _joinerLength = options.Unit == TextUnit.Word ? 1 : 0;
    private readonly Queue<int> _unitLengths = new(options.Shingle);
    private PooledBuffer<byte> _window = new(1024);
    private int _unitStart;
    private bool _wasFull;

    /// <summary>Extends the open unit. A lone surrogate, which UTF-8 cannot hold, becomes U+FFFD.</summary>
    public void Append(int codePoint)
    {
        if (codePoint < 0x80)
        {
            _window.Add((byte)codePoint);
            return;
        }

        Rune rune = Rune.IsValid(codePoint) ? new Rune(codePoint) : Rune.ReplacementChar;
        rune.EncodeToUtf8(_window.Extend(rune.Utf8SequenceLength));
    }

    /// <summary>Closes the open unit, unless it is empty.</summary>
    public void EndUnit()
    {
        if (_window.Count == _unitStart)
        {
            return;
        }

        if (options.Shingle == 1)
        {
            sink.Add(_window.Span);
            _window.Count = 0;
            return;
        }

        _window.Extend(_joinerLength).Fill((byte)' ');
        _unitLengths.Enqueue(_window.Count - _unitStart);
        if (_unitLengths.Count == options.Shingle)
        {
            _wasFull = true;
            sink.Add(_window.Span[..^_joinerLength]);
            int oldest = _unitLengths.Dequeue();
            _window.Span[oldest..].CopyTo(_window.Span);
            _window.Count -= oldest;
        }

        _unitStart = _window.Count;
    }

    /// <summary>Ends the text. A text with fewer units than one shingle gives a single feature.</summary>
    public void EndText()
    {
        EndUnit();
        if (!_wasFull && _unitLengths.Count > 0)
        {
            sink.Add(_window.Span[..^_joinerLength]);
        }
    }

    public void Dispose() => _window.Dispose();
}

using System.Runtime.CompilerServices;
using System.Text;

namespace BinSketch.Features.Text;

/// <summary>
/// Slides a window over a text's units, and gives each full window to the sink as UTF-8. The units are gathered a
/// block at a time, with their joiners, so that a window is a slice of the block.
/// </summary>
internal sealed class Shingler : IDisposable
{
    private const int BlockLength = 1024;

    /// <summary>For each ASCII character, itself in lower case if it is part of a word, and else a space.</summary>
    private static readonly byte[] FoldedAscii =
    [
        .. Enumerable.Range(0, 128).Select(code => (byte)(char.IsAsciiLetterOrDigit((char)code) ? code | 0x20 : ' ')),
    ];

    private readonly IFeatureSink _sink;
    private readonly int _shingle;
    private readonly int _joinerLength;
    private PooledBuffer<byte> _block = new(4 * BlockLength);

    /// <summary>Where each unit starts in the block. The last is the open one.</summary>
    private PooledBuffer<int> _starts = new(2 * BlockLength);
    private bool _wasFull;

    public Shingler(TextOptions options, IFeatureSink sink)
    {
        _sink = sink;
        _shingle = options.Shingle;
        _joinerLength = options.Unit == TextUnit.Word ? 1 : 0;
        _starts.Add(0);
    }

    private bool IsUnitOpen => _block.Count > _starts.Span[^1];

    /// <summary>Extends the open unit. A lone surrogate, which UTF-8 cannot hold, becomes U+FFFD.</summary>
    public void Append(int codePoint)
    {
        if (codePoint < 0x80)
        {
            _block.Add((byte)codePoint);
            return;
        }

        Rune rune = Rune.IsValid(codePoint) ? new Rune(codePoint) : Rune.ReplacementChar;
        rune.EncodeToUtf8(_block.Extend(rune.Utf8SequenceLength));
    }

    /// <summary>Appends each letter and digit in lower case, and ends the unit at any other character.</summary>
    public void AppendAsciiWords(ReadOnlySpan<char> text)
    {
        for (var start = 0; start < text.Length; start += BlockLength)
        {
            AppendAsciiBlock(text.Slice(start, Math.Min(BlockLength, text.Length - start)));
            EmitIfFull();
        }
    }

    /// <summary>Closes the open unit, unless it is empty.</summary>
    public void EndUnit()
    {
        if (IsUnitOpen)
        {
            _block.Extend(_joinerLength).Fill((byte)' ');
            _starts.Add(_block.Count);
            EmitIfFull();
        }
    }

    /// <summary>Ends the text. A text with fewer units than one shingle gives a single feature.</summary>
    public void EndText()
    {
        EndUnit();
        EmitWindows();
        if (!_wasFull && _block.Count > 0)
        {
            _sink.Add(_block.Span[..^_joinerLength]);
        }
    }

    public void Dispose()
    {
        _block.Dispose();
        _starts.Dispose();
    }

    /// <summary>
    /// The length of a word cannot be predicted, so this has no branch on it: every character is written, and the
    /// counts move past those that stay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendAsciiBlock(ReadOnlySpan<char> text)
    {
        var folded = FoldedAscii;
        var wasInWord = IsUnitOpen ? 1 : 0;
        var offset = _block.Count;
        var bytes = _block.Extend(text.Length);
        var starts = _starts.Extend(text.Length);
        var length = 0;
        var closed = 0;
        foreach (var character in text)
        {
            var value = folded[character];
            var isInWord = value != ' ' ? 1 : 0;
            bytes[length] = value;
            length += isInWord | wasInWord;
            starts[closed] = offset + length;
            closed += wasInWord & ~isInWord;
            wasInWord = isInWord;
        }

        _block.Count -= text.Length - length;
        _starts.Count -= text.Length - closed;
    }

    private void EmitIfFull()
    {
        if (_starts.Count >= BlockLength)
        {
            EmitWindows();
        }
    }

    /// <summary>Gives out every full window, and keeps only the units that later windows need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EmitWindows()
    {
        var starts = _starts.Span;
        var block = _block.Span;
        var windows = starts.Length - _shingle;
        if (windows <= 0)
        {
            return;
        }

        for (var first = 0; first < windows; first++)
        {
            _sink.Add(block[starts[first]..(starts[first + _shingle] - _joinerLength)]);
        }

        var dropped = starts[windows];
        block[dropped..].CopyTo(block);
        for (var unit = 0; unit < _shingle; unit++)
        {
            starts[unit] = starts[windows + unit] - dropped;
        }

        _block.Count -= dropped;
        _starts.Count = _shingle;
        _wasFull = true;
    }
}

using System.Runtime.InteropServices;
using BinSketch.Analysis.Sets;

namespace BinSketch.Passages.Model;

/// <summary>
/// Texts at ordinals from 0: in memory up to a budget, and then in a scratch file. One thread adds them, and after that
/// any thread may read them.
/// </summary>
internal sealed class TextStore(long memoryBytes, string scratchDirectory) : IDisposable
{
    private readonly SpillFile _characters = new(memoryBytes, scratchDirectory);
    private readonly List<StoredText> _texts = [];

    public int Count => _texts.Count;

    /// <summary>The length of all texts together.</summary>
    public long Characters { get; private set; }

    public void Add(string text)
    {
        var pairs = SurrogatePairsOf(text);
        var address = _characters.Append(MemoryMarshal.AsBytes(text.AsSpan()));
        var pairsAddress = _characters.Append(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pairs)));
        _texts.Add(new StoredText(address, pairsAddress, text.Length, pairs.Count));
        Characters += text.Length;
    }

    public int LengthOf(int ordinal) => _texts[ordinal].Length;

    public string Read(int ordinal) => Read(ordinal, 0, LengthOf(ordinal));

    /// <summary>Reads a part of a text. The start and the length count UTF-16 units, as those of a string do.</summary>
    public string Read(int ordinal, int start, int length) =>
        string.Create(
            length,
            (File: _characters, Address: _texts[ordinal].Address + ((long)start * sizeof(char))),
            static (target, source) => source.File.Read(source.Address, MemoryMarshal.AsBytes(target))
        );

    /// <summary>Turns an offset in UTF-16 units into one in code points.</summary>
    public int CodePointsBefore(int ordinal, int offset)
    {
        var text = _texts[ordinal];
        Span<int> pair = stackalloc int[1];
        var (low, high) = (0, text.Pairs);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            _characters.Read(text.PairsAddress + ((long)middle * sizeof(int)), MemoryMarshal.AsBytes(pair));
            (low, high) = pair[0] < offset ? (middle + 1, high) : (low, middle);
        }

        return offset - low;
    }

    public void Dispose() => _characters.Dispose();

    /// <summary>The offsets of the code points that take two units.</summary>
    private static List<int> SurrogatePairsOf(string text)
    {
        List<int> offsets = [];
        var first = text.AsSpan().IndexOfAnyInRange('\uD800', '\uDBFF');
        for (var offset = first < 0 ? text.Length : first; offset < text.Length; offset++)
        {
            if (char.IsSurrogatePair(text, offset))
            {
                offsets.Add(offset);
            }
        }

        return offsets;
    }

    private readonly record struct StoredText(long Address, long PairsAddress, int Length, int Pairs);
}

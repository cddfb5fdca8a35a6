using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Sets;

namespace BinSketch.Passages.Words;

/// <summary>
/// The words of each text: in memory up to a budget, and then in a scratch file. Any thread may add or read.
/// </summary>
internal sealed class WordStore(int texts, long memoryBytes, string scratchDirectory) : IDisposable
{
    private readonly SpillFile _words = new(memoryBytes, scratchDirectory);
    private readonly (long Address, int Count, int Ignored)[] _texts = new (long, int, int)[texts];

    public void Add(int text, ReadOnlySpan<Word> words, int ignored) =>
        _texts[text] = (_words.Append(MemoryMarshal.AsBytes(words)), words.Length, ignored);

    /// <summary>The number of a text's words that are not ignored.</summary>
    public int CountOf(int text) => _texts[text].Count - _texts[text].Ignored;

    /// <summary>The indexes of all words of a text.</summary>
    public WordRange RangeOf(int text) => new(0, _texts[text].Count);

    /// <summary>Reads some words of a text. They are valid until the buffer is used again.</summary>
    public Window Read(int text, WordRange range, List<Word> buffer)
    {
        CollectionsMarshal.SetCount(buffer, range.Length);
        var words = CollectionsMarshal.AsSpan(buffer);
        _words.Read(_texts[text].Address + ((long)range.Start * Unsafe.SizeOf<Word>()), MemoryMarshal.AsBytes(words));
        return new Window(words, range);
    }

    public void Dispose() => _words.Dispose();
}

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
    private readonly List<(long Address, int Length)> _texts = [];

    public int Count => _texts.Count;

    /// <summary>The length of all texts together.</summary>
    public long Characters { get; private set; }

    public void Add(string text)
    {
        _texts.Add((_characters.Append(MemoryMarshal.AsBytes(text.AsSpan())), text.Length));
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

    public void Dispose() => _characters.Dispose();
}

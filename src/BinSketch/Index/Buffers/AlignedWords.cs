using System.Runtime.InteropServices;

namespace BinSketch.Index.Buffers;

/// <summary>Zeroed words that start on a cache line, so that no vector load straddles two.</summary>
internal readonly struct AlignedWords
{
    public const int LineWords = 8;

    private readonly ulong[] _array;
    private readonly int _start;

    public AlignedWords(int length)
    {
        _array = GC.AllocateArray<ulong>(length + LineWords - 1, pinned: true);
        _start = (int)(-(long)Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) / sizeof(ulong) & (LineWords - 1));
    }

    public Span<ulong> Span => _array.AsSpan(_start);

    public long Bytes => (long)_array.Length * sizeof(ulong);
}

using System.Runtime.InteropServices;

namespace BinSketch.Index.Buffers;

/// <summary>Words that never move and start on a cache line, so that no vector load straddles two.</summary>
internal readonly struct AlignedWords
{
    public const int LineWords = 8;

    private readonly ulong[] _array;
    private readonly int _start;

    /// <summary>Zeroed words.</summary>
    public AlignedWords(int length)
        : this(GC.AllocateArray<ulong>(length + LineWords - 1, pinned: true)) { }

    private AlignedWords(ulong[] array)
    {
        _array = array;
        _start = (int)((-(long)Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) / sizeof(ulong)) & (LineWords - 1));
    }

    public Span<ulong> Span => _array.AsSpan(_start, _array.Length - (LineWords - 1));

    public long Bytes => (long)_array.Length * sizeof(ulong);

    /// <summary>Words of any content, for the caller to fill.</summary>
    public static AlignedWords Uninitialized(int length)
    {
        var words = new AlignedWords(GC.AllocateUninitializedArray<ulong>(length + LineWords - 1, pinned: true));
        HugePages.Advise(MemoryMarshal.AsBytes(words.Span));
        return words;
    }

    public static AlignedWords Read(CacheReader file)
    {
        var words = Uninitialized(file.Read<int>());
        file.Fill(words.Span);
        return words;
    }

    public void Write(CacheWriter file) => file.WriteArray<ulong>(Span);
}

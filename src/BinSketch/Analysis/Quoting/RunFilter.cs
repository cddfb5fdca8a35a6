using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Quoting;

/// <summary>
/// Rules out most runs of words that no reference has, and never one that a reference has. Any number of threads fill
/// it, and then read it.
/// </summary>
internal sealed class RunFilter(long runs, long memoryBytes) : IDisposable
{
    private const int BytesPerRun = 4;
    private const int FirstWordBits = 15;

    /// <summary>A Bloom filter in which the bits of a run lie in one word.</summary>
    private readonly NativeBuffer<ulong> _bloom = new(
        (int)Math.Clamp(Math.Min(runs * BytesPerRun, memoryBytes) / sizeof(ulong), 1, 1 << 27)
    );

    private readonly ulong[] _lengthsByFirstWord = new ulong[1 << FirstWordBits];

    public void Add(ulong run, ulong firstWord, int length)
    {
        Set(ref WordOf(run), BitsOf(run));
        Set(ref _lengthsByFirstWord[firstWord >> (64 - FirstWordBits)], 1UL << (length - 1));
    }

    /// <summary>The lengths of the runs that may start with a word. The lowest bit stands for the length 1.</summary>
    public ulong LengthsFrom(ulong firstWord) => _lengthsByFirstWord[firstWord >> (64 - FirstWordBits)];

    public bool MayHave(ulong run) => (WordOf(run) & BitsOf(run)) == BitsOf(run);

    public void Dispose() => _bloom.Dispose();

    /// <summary>A shift uses only the lowest six bits of its count.</summary>
    private static ulong BitsOf(ulong run) =>
        (1UL << (int)(run >> 8)) | (1UL << (int)(run >> 14)) | (1UL << (int)(run >> 20));

    private static void Set(ref ulong word, ulong bits)
    {
        if ((word & bits) != bits)
        {
            Interlocked.Or(ref word, bits);
        }
    }

    private ref ulong WordOf(ulong run)
    {
        var words = _bloom.Span;
        return ref words[(int)(((run >> 32) * (ulong)words.Length) >> 32)];
    }
}

using System.Runtime.CompilerServices;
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
        var words = _bloom.Span;
        Set(ref words[IndexOf(run, words.Length)], BitsOf(run));
        Set(ref _lengthsByFirstWord[firstWord >> (64 - FirstWordBits)], 1UL << (length - 1));
    }

    /// <summary>The lengths of the runs that may start with a word. The lowest bit stands for the length 1.</summary>
    public ulong LengthsFrom(ulong firstWord) => _lengthsByFirstWord[firstWord >> (64 - FirstWordBits)];

    /// <summary>
    /// Moves the runs that a reference may have to the front, and returns them. Nothing branches on the filter's
    /// words, so that many cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<ulong> Sift(Span<ulong> runs)
    {
        var words = _bloom.Span;
        var count = 0;
        foreach (var run in runs)
        {
            runs[count] = run;
            count += (~words[IndexOf(run, words.Length)] & BitsOf(run)) == 0 ? 1 : 0;
        }

        return runs[..count];
    }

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

    private static int IndexOf(ulong run, int words) => (int)(((run >> 32) * (ulong)words) >> 32);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Join;

/// <summary>
/// A bit for each feature in the prefixes of one side of a join. A feature of the other side whose bit is clear meets
/// nothing, so a large corpus writes few entries against a small set of references.
/// </summary>
internal sealed class FeatureFilter : IDisposable
{
    private const int BitsPerFeature = 32;

    private readonly NativeBuffer<ulong> _words;

    public FeatureFilter(long features, JobContext job)
    {
        var words = Math.Clamp(
            Math.Min(2 * features * BitsPerFeature / 64, job.MemoryBytes / 16 / sizeof(ulong)),
            1,
            1 << 26
        );
        _words = new(1 << BitOperations.Log2((ulong)words));
    }

    /// <summary>Any thread may add.</summary>
    public void Add(ulong feature) => Interlocked.Or(ref WordOf(feature), 1UL << (int)feature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHave(ulong feature) => ((WordOf(feature) >> (int)feature) & 1) != 0;

    public void Dispose() => _words.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong WordOf(ulong feature)
    {
        var words = _words.Span;
        return ref words[(int)(feature >> 6) & (words.Length - 1)];
    }
}

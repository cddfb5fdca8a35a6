using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;
using BinSketch.Scoring;

namespace BinSketch.Analysis.Join;

/// <summary>Four words of a sketch.</summary>
internal readonly record struct SketchBlock(ulong A, ulong B, ulong C, ulong D)
{
    public const int Bits = 256;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DistanceTo(in SketchBlock other) =>
        BitOperations.PopCount(A ^ other.A)
        + BitOperations.PopCount(B ^ other.B)
        + BitOperations.PopCount(C ^ other.C)
        + BitOperations.PopCount(D ^ other.D);
}

/// <summary>
/// A sketch of each set, all of one width, in which each feature flips a bit. Two such sketches never differ in more
/// bits than their sets do in features, and unlike those made by OR they do not fill up.
/// </summary>
internal sealed class ParitySketches : IDisposable
{
    private const int MaxBlocks = 8;

    /// <summary>With this many bits for each feature that a match may differ in, few unrelated sets pass.</summary>
    private const int BitsPerDifference = 12;

    private readonly NativeBuffer<SketchBlock> _blocks;

    /// <summary>The width suits nine sets in ten, if an eighth of the job's memory allows that.</summary>
    public ParitySketches(SetList sets, OverlapBound bound, JobContext job)
    {
        var stride = Math.Max(1, sets.Count / 1000);
        var sizes = sets.Sizes.Where((_, ordinal) => ordinal % stride == 0).Order().ToList();
        var size = sizes[sizes.Count * 9 / 10];
        var wanted = BitsPerDifference * 2 * (size - bound.Needed(size, size)) / SketchBlock.Bits;
        var affordable = job.MemoryBytes / 8 / sets.Count / (SketchBlock.Bits / 8);
        var blocks = (uint)Math.Clamp(Math.Ceiling(wanted), 1, MaxBlocks);
        Blocks = (int)BitOperations.RoundUpToPowerOf2(blocks);
        while (Blocks > Math.Max(1, affordable))
        {
            Blocks /= 2;
        }

        _blocks = new(checked(sets.Count * Blocks));
    }

    /// <summary>The number of blocks in each sketch.</summary>
    private int Blocks { get; }

    /// <summary>A set's sketch at the width of one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SketchBlock Folded(int ordinal)
    {
        SketchBlock folded = default;
        foreach (var block in Of(ordinal))
        {
            folded = new(folded.A ^ block.A, folded.B ^ block.B, folded.C ^ block.C, folded.D ^ block.D);
        }

        return folded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Distance(int a, int b)
    {
        var first = Of(a);
        var second = Of(b);
        var distance = 0;
        for (var block = 0; block < first.Length; block++)
        {
            distance += first[block].DistanceTo(second[block]);
        }

        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int ordinal)
    {
        Prefetching.Start(in Of(ordinal)[0]);
        Prefetching.Start(in Of(ordinal)[^1]);
    }

    /// <summary>May be called once for each set, on any thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int ordinal, ReadOnlySpan<ulong> features)
    {
        var words = MemoryMarshal.Cast<SketchBlock, ulong>(Of(ordinal));
        foreach (var feature in features)
        {
            words[(int)(feature >> 6) & (words.Length - 1)] ^= 1UL << (int)feature;
        }
    }

    public void Dispose() => _blocks.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<SketchBlock> Of(int ordinal) => _blocks.Span.Slice(ordinal * Blocks, Blocks);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Join;

/// <summary>
/// One order of all features, the rarest first: by a class of frequency, and then by hash. Any fixed order gives the
/// same pairs, so the frequencies come from a sample, and features may share a counter.
/// </summary>
internal sealed class FeatureRarity : IDisposable
{
    /// <summary>Four for each doubling of a count of up to 65,535.</summary>
    public const int Classes = 64;

    private const int MaxSampledFeatures = 1 << 24;
    private const int MaxSlots = 1 << 22;

    private readonly NativeBuffer<byte> _classes;

    public FeatureRarity(SetList sets, CancellationToken cancellation)
    {
        var features = sets.Sizes.Sum(size => (long)size);
        var sampled = (int)Math.Clamp((double)sets.Count * MaxSampledFeatures / (features + 1), 1, sets.Count);
        var slots = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(features / 2, 1, MaxSlots));
        using var counts = new NativeBuffer<ushort>(slots);
        Workers.Run(
            sampled,
            sets.OpenReader,
            (reader, step) => Count(reader.ReadFeatures((int)((long)step * sets.Count / sampled)), counts.Span),
            cancellation
        );
        _classes = new(slots);
        Classify(counts.Span, _classes.Span);
    }

    /// <summary>Looks up the class of each feature. In a loop of their own, the cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ClassesOf(ReadOnlySpan<ulong> features, Span<byte> classes)
    {
        var table = _classes.Span;
        for (var index = 0; index < features.Length; index++)
        {
            classes[index] = table[SlotOf(features[index], table.Length)];
        }
    }

    public void Dispose() => _classes.Dispose();

    /// <summary>Threads may lose each other's counts, which does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<ulong> features, Span<ushort> counts)
    {
        foreach (var feature in features)
        {
            ref var count = ref counts[SlotOf(feature, counts.Length)];
            count = (ushort)Math.Min(ushort.MaxValue, count + 1);
        }
    }

    private static int SlotOf(ulong feature, int slots) => (int)(feature >> 20) & (slots - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Classify(ReadOnlySpan<ushort> counts, Span<byte> classes)
    {
        for (var slot = 0; slot < counts.Length; slot++)
        {
            var shift = Math.Max(0, BitOperations.Log2(counts[slot]) - 2);
            classes[slot] = (byte)((4 * shift) + (counts[slot] >> shift));
        }
    }
}

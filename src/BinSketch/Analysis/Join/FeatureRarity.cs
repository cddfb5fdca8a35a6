using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>
/// One order of all features, the rare ones first: by a class of frequency, and then by hash. Any fixed order gives the
/// same pairs, so the frequencies come from a sample, and features may share a counter.
/// </summary>
internal sealed class FeatureRarity
{
    /// <summary>Four for each doubling of a count of up to 65,535.</summary>
    public const int Classes = 64;

    private const int MaxSampledFeatures = 1 << 24;
    private const int MaxSlots = 1 << 22;

    private readonly byte[] _classes;

    private FeatureRarity(byte[] classes) => _classes = classes;

    public static FeatureRarity Of(SetList sets, CancellationToken cancellation)
    {
        var features = sets.Sizes.Sum(size => (long)size);
        var sampled = (int)Math.Clamp((double)sets.Count * MaxSampledFeatures / (features + 1), 1, sets.Count);
        var counts = new ushort[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(features, 1, MaxSlots))];
        Workers.Run(
            sampled,
            sets.OpenReader,
            (reader, step) => Count(reader.ReadFeatures((int)((long)step * sets.Count / sampled)), counts),
            cancellation
        );
        return new(Array.ConvertAll(counts, ClassOfCount));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte ClassOf(ulong feature) => _classes[SlotOf(feature, _classes.Length)];

    /// <summary>Threads may lose each other's counts, which does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<ulong> features, ushort[] counts)
    {
        foreach (var feature in features)
        {
            ref var count = ref counts[SlotOf(feature, counts.Length)];
            count = (ushort)Math.Min(ushort.MaxValue, count + 1);
        }
    }

    private static int SlotOf(ulong feature, int slots) => (int)(feature >> 20) & (slots - 1);

    private static byte ClassOfCount(ushort count)
    {
        var shift = Math.Max(0, BitOperations.Log2(count) - 2);
        return (byte)((4 * shift) + (count >> shift));
    }
}

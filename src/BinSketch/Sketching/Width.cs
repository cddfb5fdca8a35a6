using System.Numerics;
using BinSketch.Model;

namespace BinSketch.Sketching;

/// <summary>The number of bits in a sketch.</summary>
internal static class Width
{
    public const int MinFixed = 64;
    public const int MaxFixed = Quotas.WidestSketch;

    /// <summary>The smallest power of two that is at least 1,024 and at least eight times the size.</summary>
    public static int Adaptive(int size) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1024, 8 * size));

    /// <summary>The paper's Theorem 1. The result may be above <see cref="MaxFixed"/>.</summary>
    public static double ByTheorem(int sparsity, double errorProbability) =>
        Math.Max(MinFixed, Math.Ceiling(sparsity * Math.Sqrt(sparsity / 2.0 * Math.Log(2 / errorProbability))));

    public static int Bytes(int width) => (width + 7) / 8;

    public static int Words(int width) => (width + 63) / 64;

    /// <summary>Whether so many bits are set that an estimate is noise: over 90%.</summary>
    public static bool IsSaturated(int popcount, int width) => 10L * popcount > 9L * width;
}

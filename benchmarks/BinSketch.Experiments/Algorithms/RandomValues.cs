using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Random values that are functions of their arguments, so that no algorithm pays for more than it uses.
/// </summary>
internal static class RandomValues
{
    /// <summary>A hash for each feature, by the product's hash function.</summary>
    public static ulong[] FeatureHashes(int features, int seed)
    {
        var hashes = new ulong[features];
        for (var feature = 0; feature < features; feature++)
        {
            hashes[feature] = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in feature)), seed);
        }

        return hashes;
    }

    /// <summary>The value at an index of the SplitMix64 sequence that starts from a key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong At(ulong key, long index)
    {
        var value = key + ((ulong)(index + 1) * 0x9E3779B97F4A7C15);
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A key for draws that belong to no feature.</summary>
    public static ulong Key(int seed) => At((ulong)seed, 0);

    /// <summary>A number below the limit, from the high half of a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Below(int limit, ulong hash) => (int)(((hash >> 32) * (ulong)limit) >> 32);

    /// <summary>A standard normal value, by Box and Muller's transform.</summary>
    public static double Normal(ulong key)
    {
        double Uniform(int index) => ((At(key, index) >> 11) + 0.5) / (1L << 53);

        return Math.Sqrt(-2 * Math.Log(Uniform(0))) * Math.Cos(Math.Tau * Uniform(1));
    }
}

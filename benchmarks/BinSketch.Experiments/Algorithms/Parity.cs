namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Sketches in which each item flips one bit, so that the XOR of two is the sketch of the items that only one has.
/// </summary>
internal static class Parity
{
    public static void Flip(ulong[] sketch, ulong hash)
    {
        var bit = RandomValues.Below(64 * sketch.Length, hash);
        sketch[bit >> 6] ^= 1UL << bit;
    }

    /// <summary>
    /// For each popcount, the number of items whose expected popcount it is. That is infinite from half the length up,
    /// so those popcounts are treated as half a bit below half the length.
    /// </summary>
    public static double[] Sizes(int length) =>
        [
            .. Enumerable
                .Range(0, length + 1)
                .Select(odd =>
                    odd == 0 ? 0 : Math.Log(Math.Max(1, length - (2.0 * odd)) / length) / Math.Log(1 - (2.0 / length))
                ),
        ];
}

namespace BinSketch.Experiments.Algorithms;

/// <summary>One permutation hashing: a feature's hash picks a bin and a value, and each bin keeps its lowest.</summary>
internal static class Bins
{
    private const uint Unfilled = uint.MaxValue;

    public static uint[] Empty(int length)
    {
        var bins = GC.AllocateUninitializedArray<uint>(length);
        Array.Fill(bins, Unfilled);
        return bins;
    }

    public static void Add(uint[] bins, ulong hash)
    {
        ref var bin = ref bins[RandomValues.Below(bins.Length, hash)];
        bin = Math.Min(bin, Math.Min((uint)hash, Unfilled - 1));
    }

    /// <summary>
    /// Adds a set, which is not empty, and densifies. Round after round, each bin with a value of its own offers it to
    /// a random bin, and an empty bin keeps the first offer. All sets share the draws, so a bin still agrees with
    /// probability J. Empty bins that search for a donor instead would cost N²/|set| steps, against N ln N.
    /// </summary>
    public static uint[] Complete(uint[] bins, int[] set, ulong[] hashes, ulong key)
    {
        foreach (var feature in set)
        {
            Add(bins, hashes[feature]);
        }

        Span<int> donors = stackalloc int[bins.Length];
        var count = 0;
        for (var bin = 0; bin < bins.Length; bin++)
        {
            donors[count] = bin;
            count += bins[bin] == Unfilled ? 0 : 1;
        }

        for (long round = 0, unfilled = bins.Length - count; unfilled > 0; round++)
        {
            foreach (var donor in donors[..count])
            {
                ref var target = ref bins[RandomValues.Below(bins.Length, RandomValues.At(key, (round << 32) + donor))];

                // A branch here would be mispredicted at about every fifth offer.
                var takes = target == Unfilled ? 1 : 0;
                target &= bins[donor] | (uint)(takes - 1);
                unfilled -= takes;
            }
        }

        return bins;
    }
}

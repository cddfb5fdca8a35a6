using System.Runtime.Intrinsics;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>Charikar's SimHash, with directions of ±1 as the BinSketch paper defines it.</summary>
internal sealed class SimHash() : SignSketch("SimHash")
{
    public override ulong[][] Signs(Corpus corpus, int seed, int length)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features, seed);
        var signs = Array.ConvertAll(corpus.Sets, _ => new ulong[length / 64]);
        var directions = new uint[hashes.Length];
        for (var first = 0; first < length; first += 32)
        {
            for (var feature = 0; feature < hashes.Length; feature++)
            {
                directions[feature] = (uint)RandomValues.At(hashes[feature], first);
            }

            for (var document = 0; document < corpus.Count; document++)
            {
                signs[document][first / 64] |= (ulong)Majority(corpus.Sets[document], directions) << (first % 64);
            }
        }

        return signs;
    }

    /// <summary>The 32 bits that at least half of the set's features have.</summary>
    private static uint Majority(int[] set, uint[] directions)
    {
        var lanes = Vector256.Create(1u, 2, 4, 8, 16, 32, 64, 128);
        var a = Vector256<uint>.Zero;
        var b = a;
        var c = a;
        var d = a;
        foreach (var feature in set)
        {
            var bits = Vector256.Create(directions[feature]);
            a -= Vector256.Equals(bits & lanes, lanes);
            b -= Vector256.Equals((bits >> 8) & lanes, lanes);
            c -= Vector256.Equals((bits >> 16) & lanes, lanes);
            d -= Vector256.Equals((bits >> 24) & lanes, lanes);
        }

        var half = Vector256.Create((uint)(set.Length + 1) / 2);
        return Reach(a, half) | (Reach(b, half) << 8) | (Reach(c, half) << 16) | (Reach(d, half) << 24);
    }

    private static uint Reach(Vector256<uint> counts, Vector256<uint> half) =>
        Vector256.GreaterThanOrEqual(counts, half).ExtractMostSignificantBits();
}

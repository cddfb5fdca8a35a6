using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Each set's lowest value under independent 32-bit hash functions, which stand for random permutations.
/// A shorter signature is the start of a longer one.
/// </summary>
internal static class Minima
{
    /// <summary>The functions that are tabled at once: four vectors for each feature.</summary>
    private const int Block = 32;

    /// <summary>A signature for each set, of at least this length.</summary>
    public static uint[][] Of(Corpus corpus, int seed, int length)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features, seed);
        var blocks = (length + Block - 1) / Block;
        var signatures = Array.ConvertAll(corpus.Sets, _ => new uint[blocks * Block]);
        var table = new uint[hashes.Length * Block];
        for (var first = 0; first < length; first += Block)
        {
            for (var feature = 0; feature < hashes.Length; feature++)
            {
                Evaluate(hashes[feature], first, table.AsSpan(feature * Block, Block));
            }

            for (var document = 0; document < corpus.Count; document++)
            {
                Lowest(
                    corpus.Sets[document],
                    MemoryMarshal.Cast<uint, Vector256<uint>>(table.AsSpan()),
                    signatures[document].AsSpan(first, Block)
                );
            }
        }

        return signatures;
    }

    /// <summary>A feature's values under an even number of functions, from an even first one on.</summary>
    public static void Evaluate(ulong featureHash, int first, Span<uint> values)
    {
        var pairs = MemoryMarshal.Cast<uint, ulong>(values);
        for (var i = 0; i < pairs.Length; i++)
        {
            pairs[i] = RandomValues.At(featureHash, (first >> 1) + i);
        }
    }

    private static void Lowest(int[] set, ReadOnlySpan<Vector256<uint>> table, Span<uint> block)
    {
        var a = Vector256<uint>.AllBitsSet;
        var b = a;
        var c = a;
        var d = a;
        foreach (var feature in set)
        {
            var row = table.Slice(4 * feature, 4);
            a = Vector256.Min(a, row[0]);
            b = Vector256.Min(b, row[1]);
            c = Vector256.Min(c, row[2]);
            d = Vector256.Min(d, row[3]);
        }

        var lowest = MemoryMarshal.Cast<uint, Vector256<uint>>(block);
        lowest[0] = a;
        lowest[1] = b;
        lowest[2] = c;
        lowest[3] = d;
    }
}

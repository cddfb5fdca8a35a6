using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using BinSketch.Cluster.Store;
using BinSketch.Features;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// Banded MinHash with 128 hashes, all in memory. It verifies its candidates, so it errs only by missing.
/// </summary>
internal sealed class MinHashLsh
{
    private const int Hashes = 128;
    private static readonly uint[] Multipliers = Draw(1);
    private static readonly uint[] Salts = Draw(2);

    private readonly ulong[][] _sets;

    /// <summary>For each band, its 32-bit key above each document's number, sorted.</summary>
    private readonly ulong[][] _bands;

    public MinHashLsh(ulong[][] sets, int bands)
    {
        _sets = sets;
        _bands = [.. Enumerable.Range(0, bands).Select(_ => new ulong[sets.Length])];
        Parallel.For(0, sets.Length, document =>
        {
            var keys = Keys(sets[document]);
            for (var band = 0; band < bands; band++)
            {
                _bands[band][document] = keys[band] | (uint)document;
            }
        });
        Parallel.ForEach(_bands, Array.Sort);
    }

    /// <summary>The bands, and the features to verify against.</summary>
    public long Bytes => (8L * _bands.Length * _sets.Length) + (8 * _sets.Sum(set => (long)set.Length));

    public List<int> AtLeast(ulong[] features, double threshold)
    {
        var keys = Keys(features);
        var candidates = new HashSet<int>();
        for (var band = 0; band < keys.Length; band++)
        {
            var entries = _bands[band];
            for (
                var entry = LowerBound(entries, keys[band]);
                entry < entries.Length && entries[entry] >> 32 == keys[band] >> 32;
                entry++
            )
            {
                candidates.Add((int)entries[entry]);
            }
        }

        return
        [
            .. candidates.Where(document =>
                SortedSet.Intersection(features, _sets[document]) is > 0 and var shared
                && (double)shared / (features.Length + _sets[document].Length - shared) >= threshold
            ),
        ];
    }

    /// <summary>Keys are uniform, so the search starts where the key should be.</summary>
    private static int LowerBound(ulong[] entries, ulong key)
    {
        int guess = (int)(((key >> 32) * (ulong)entries.Length) >> 32),
            reach = 256;
        while (
            (guess - reach > 0 && entries[guess - reach] >= key)
            || (guess + reach < entries.Length && entries[guess + reach] < key)
        )
        {
            reach *= 4;
        }

        var start = Math.Max(0, guess - reach);
        var found = entries.AsSpan(start..Math.Min(entries.Length, guess + reach)).BinarySearch(key);
        return start + (found < 0 ? ~found : found);
    }

    private static uint[] Draw(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Hashes).Select(_ => (uint)random.NextInt64() | 1)];
    }

    private ulong[] Keys(ulong[] features)
    {
        Span<uint> signature = stackalloc uint[Hashes];
        for (var hash = 0; hash < Hashes; hash += Vector<uint>.Count)
        {
            var multipliers = new Vector<uint>(Multipliers, hash);
            var salts = new Vector<uint>(Salts, hash);
            var lowest = Vector<uint>.AllBitsSet;
            foreach (var feature in features)
            {
                lowest = Vector.Min(lowest, (new Vector<uint>((uint)feature) ^ salts) * multipliers);
            }

            lowest.CopyTo(signature[hash..]);
        }

        var keys = new ulong[_bands.Length];
        var rows = Hashes / _bands.Length;
        for (var band = 0; band < keys.Length; band++)
        {
            keys[band] = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(signature.Slice(band * rows, rows))) << 32;
        }

        return keys;
    }
}

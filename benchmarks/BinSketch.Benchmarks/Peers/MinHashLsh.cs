using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using BinSketch.Features;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// Banded MinHash with 128 hashes, all in memory. It verifies its candidates, so it errs only by missing.
/// </summary>
internal sealed class MinHashLsh
{
    private const int HashCount = 128;
    private static readonly uint[] Multipliers = RandomOddNumbers(1);
    private static readonly uint[] Salts = RandomOddNumbers(2);

    private readonly ulong[][] _sets;

    /// <summary>For each band, its 32-bit key above each document's number, sorted.</summary>
    private readonly ulong[][] _bands;

    public MinHashLsh(ulong[][] sets, int bands)
    {
        _sets = sets;
        _bands = [.. Enumerable.Range(0, bands).Select(_ => new ulong[sets.Length])];
        Parallel.For(0, sets.Length, document =>
        {
            var keys = BandKeys(sets[document]);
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
        var keys = BandKeys(features);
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

        return [.. candidates.Where(IsMatch)];

        bool IsMatch(int document)
        {
            var shared = SortedSet.Intersection(features, _sets[document]);
            return shared > 0 && (double)shared / (features.Length + _sets[document].Length - shared) >= threshold;
        }
    }

    /// <summary>Keys are uniform, so the search starts where the key should be.</summary>
    private static int LowerBound(ulong[] entries, ulong key)
    {
        var guess = (int)(((key >> 32) * (ulong)entries.Length) >> 32);
        var reach = 256;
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

    private static uint[] RandomOddNumbers(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, HashCount).Select(_ => (uint)random.NextInt64() | 1)];
    }

    private ulong[] BandKeys(ulong[] features)
    {
        Span<uint> signature = stackalloc uint[HashCount];
        for (var hash = 0; hash < HashCount; hash += Vector<uint>.Count)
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
        var rows = HashCount / _bands.Length;
        for (var band = 0; band < keys.Length; band++)
        {
            keys[band] = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(signature.Slice(band * rows, rows))) << 32;
        }

        return keys;
    }
}

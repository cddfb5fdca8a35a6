using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace BinSketch.Tests.Oracles;

/// <summary>The calibrated estimate written straight from its definition, with sets of bits for sketches.</summary>
internal sealed class PlainEstimate(long seed, int? fixedWidth)
{
    private readonly ConditionalWeakTable<HashSet<ulong>, Dictionary<int, HashSet<ulong>>> _sketches = [];

    public int Shared(HashSet<ulong> query, HashSet<ulong> document)
    {
        var width = 1024;
        while (width < 8 * document.Count)
        {
            width *= 2;
        }

        width = fixedWidth ?? width;
        var a = Bits(query, width);
        var b = Bits(document, width);
        var common = BruteForce.Shared(a, b);
        var bound = Math.Min(query.Count - (a.Count - common), document.Count - (b.Count - common));
        if (query.Count == 0 || document.Count == 0)
        {
            return 0;
        }

        if (common == a.Count || common == b.Count)
        {
            return bound;
        }

        double Size(int popcount) =>
            Math.Log(1 - (Math.Min(popcount, width - 0.5) / width)) / Math.Log(1 - (1.0 / width));

        var inner = Math.Max(0, Size(a.Count) + Size(b.Count) - Size(a.Count + b.Count - common));
        return (int)
            Math.Min(
                bound,
                Math.Floor(
                    (inner * Math.Sqrt((double)query.Count * document.Count / (Size(a.Count) * Size(b.Count)))) + 0.5
                )
            );
    }

    private HashSet<ulong> Bits(HashSet<ulong> set, int width)
    {
        var known = _sketches.GetOrCreateValue(set);
        return known.TryGetValue(width, out var bits)
            ? bits
            : known[width] = [
                .. set.Select(feature =>
                    XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{feature}"), seed) % (ulong)width
                ),
            ];
    }
}

using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Index.Wide;

namespace BinSketch.Search;

/// <summary>Compares a query with each document that is in no sealed segment yet.</summary>
internal static class TailScan
{
    /// <summary>The width of the query's sketch for each of its features, which leaves few chance hits.</summary>
    private const int BitsPerFeature = 128;
    private const int MaxBits = 1 << 26;

    /// <summary>After this many features, a document is given up if it has lacked too many.</summary>
    private const int Stride = 16;

    public static void Run(WideQuery query, ReadOnlySpan<TailRow> tail, ExactCollector collector)
    {
        if (tail.IsEmpty)
        {
            return;
        }

        var bits = (int)
            BitOperations.RoundUpToPowerOf2(
                (uint)Math.Clamp((long)BitsPerFeature * query.Features.Length, 64, MaxBits)
            );
        var rented = ArrayPool<ulong>.Shared.Rent(bits / 64);
        var sketch = rented.AsSpan(0, bits / 64);
        sketch.Clear();
        foreach (var feature in query.Features)
        {
            sketch[(int)(feature >> 6) & (sketch.Length - 1)] |= 1UL << (int)feature;
        }

        Scan(query, sketch, tail, collector);
        ArrayPool<ulong>.Shared.Return(rented);
    }

    private static void Scan(
        WideQuery query,
        ReadOnlySpan<ulong> sketch,
        ReadOnlySpan<TailRow> tail,
        ExactCollector collector
    )
    {
        var scorer = collector.Scorer;
        var verifier = new Verifier(scorer.Metric, query.Features, CancellationToken.None);
        foreach (var (sequence, features, _) in tail)
        {
            var (minSize, maxSize) = query.SizesFor(scorer, collector.Floor);
            if (features.Length < minSize || features.Length > maxSize || !MayReachFloor(features, sketch, collector))
            {
                continue;
            }

            var rank = verifier.RankOf(features);
            if (rank >= collector.Floor)
            {
                query.Offer(collector, sequence, features.Length, rank, isExact: true);
            }
        }
    }

    /// <summary>A feature whose bit the query's sketch lacks is certainly not shared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool MayReachFloor(
        ReadOnlySpan<ulong> features,
        ReadOnlySpan<ulong> sketch,
        ExactCollector collector
    )
    {
        var scorer = collector.Scorer;
        var bound = features.Length;
        for (var start = 0; start < features.Length; start += Stride)
        {
            foreach (var feature in features[start..Math.Min(features.Length, start + Stride)])
            {
                bound -= (int)(~sketch[(int)(feature >> 6) & (sketch.Length - 1)] >> (int)feature) & 1;
            }

            if (scorer.Rank(Math.Min(bound, scorer.QuerySize), features.Length) < collector.Floor)
            {
                return false;
            }
        }

        return true;
    }
}

using System.Numerics;
using BinSketch.Features;
using BinSketch.Model;

namespace BinSketch.Scoring;

/// <summary>
/// The measure idf for one query: a whole-numbered weight for each of its features, and the rank of a document that
/// shares some of that weight. As in <see cref="Scorer"/>, equal ratios give equal ranks.
/// </summary>
internal sealed class IdfQuery
{
    /// <summary>A double holds every whole number below this.</summary>
    private const double ExactIntegers = 1L << 53;

    /// <param name="features">Sorted.</param>
    /// <param name="weights">One for each feature, from 1 up.</param>
    public IdfQuery(ulong[] features, int[] weights)
    {
        var total = weights.Sum(weight => (long)weight);
        if (total >= int.MaxValue)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"A query of {features.Length:N0} features is too large for the measure 'idf'. Split it."
            );
        }

        Features = features;
        Weights = weights;
        TotalWeight = (int)total;
    }

    public ulong[] Features { get; }

    public int[] Weights { get; }

    public int TotalWeight { get; }

    /// <summary>The weight of a feature that some of a collection's documents have. It is never below 1.</summary>
    public static int WeightOf(long frequency, long documents)
    {
        var rarity = Math.Log(1 + ((documents - frequency + 0.5) / (frequency + 0.5)));
        return Math.Max(1, (int)Math.Ceiling(rarity * rarity));
    }

    /// <summary>The weight of the query's features that a sorted set has.</summary>
    public int SharedWeight(ReadOnlySpan<ulong> other)
    {
        var weight = 0;
        foreach (var index in SortedSet.SharedIndexes(Features, other))
        {
            weight += Weights[index];
        }

        return weight;
    }

    /// <summary>Never falls as the shared weight grows, and never rises as the document's size does.</summary>
    public double Rank(int sharedWeight, int size)
    {
        if (sharedWeight == 0)
        {
            return 0;
        }

        long querySize = Features.Length;
        if (size <= querySize)
        {
            return (double)sharedWeight / TotalWeight;
        }

        // A rational score takes one rounding, like a threshold that names it. Any other depends on its square alone.
        var root = (long)Math.Sqrt(querySize * size);
        if (root * root == querySize * size)
        {
            return Quotient(sharedWeight, querySize, TotalWeight, root);
        }

        var square = Quotient((long)sharedWeight * sharedWeight, querySize, (long)TotalWeight * TotalWeight, size);
        return Math.Sqrt(square);
    }

    /// <summary>
    /// A shared weight below which no document of this size or larger reaches the floor. It is over the total if none
    /// can.
    /// </summary>
    public int WeightNeeded(double floor, int size)
    {
        const double RoundingMargin = 1 - 1e-12;
        if (floor <= 0)
        {
            return 0;
        }

        var penalty = size <= Features.Length ? 1 : Math.Sqrt((double)size / Math.Max(1, Features.Length));
        return (int)Math.Clamp(Math.Ceiling(floor * TotalWeight * penalty * RoundingMargin), 1, TotalWeight + 1);
    }

    /// <summary>A size above which no document that shares at most this weight reaches the floor.</summary>
    public int LargestSize(double floor, int sharedWeight)
    {
        if (floor <= 0)
        {
            return Quotas.LargestSet;
        }

        var surplus = sharedWeight / (floor * TotalWeight);
        return (int)Math.Min(Quotas.LargestSet, (surplus * surplus * Features.Length) + 1);
    }

    /// <summary>(a · b) / (c · d), which is the same double for any two fractions of the same value.</summary>
    private static double Quotient(long a, long b, long c, long d)
    {
        var top = (double)a * b;
        var bottom = (double)c * d;
        if (top < ExactIntegers && bottom < ExactIntegers)
        {
            return top / bottom;
        }

        var exactTop = (BigInteger)a * b;
        var exactBottom = (BigInteger)c * d;
        var divisor = BigInteger.GreatestCommonDivisor(exactTop, exactBottom);
        return (double)(exactTop / divisor) / (double)(exactBottom / divisor);
    }
}

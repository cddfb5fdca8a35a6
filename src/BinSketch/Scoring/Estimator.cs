using System.Numerics;
using BinSketch.Sketching;

namespace BinSketch.Scoring;

/// <summary>The paper's estimators and the calibrated estimate, at one width.</summary>
internal sealed class Estimator
{
    /// <summary>Wider sketches are few, and their tables would outweigh them.</summary>
    private const int MaxTabledWidth = 1 << 16;

    /// <summary>The last estimator that was asked for in each doubling of the width.</summary>
    private static readonly Estimator?[] Recent = new Estimator?[32];

    /// <summary>ln(1 − 1/N): the log of the chance that a feature does not set a given bit.</summary>
    private readonly double _logOfMiss;
    private readonly double[] _table;

    public Estimator(int width)
    {
        SketchBits = width;
        _logOfMiss = Math.Log(1 - (1.0 / width));
        _table = new double[width <= MaxTabledWidth ? width + 1 : 0];
        for (var popcount = 0; popcount < _table.Length; popcount++)
        {
            _table[popcount] = Invert(popcount);
        }
    }

    public int SketchBits { get; }

    /// <summary>An estimator for the width, shared where possible so that its table is built once.</summary>
    public static Estimator At(int width)
    {
        ref var slot = ref Recent[BitOperations.Log2((uint)width)];
        var estimator = slot;
        if (estimator?.SketchBits != width)
        {
            estimator = new(width);
            slot = estimator;
        }

        return estimator;
    }

    /// <summary>
    /// The size of set that is expected to set this many bits. A full sketch counts as half a bit short of full.
    /// </summary>
    public double Size(int popcount) => (uint)popcount < (uint)_table.Length ? _table[popcount] : Invert(popcount);

    public bool IsSaturated(in SketchOverlap overlap) => Width.IsSaturated(overlap.Either, SketchBits);

    /// <summary>
    /// Algorithms 1 to 4, with Hamming corrected to |a| + |b| − 2·IP. They do not use the true sizes.
    /// </summary>
    public Scores Paper(in SketchOverlap overlap)
    {
        var a = Size(overlap.PopcountA);
        var b = Size(overlap.PopcountB);
        var union = Size(overlap.Either);
        var inner = Math.Clamp(a + b - union, 0, Math.Min(a, b));
        return inner == 0
            ? new(0, 0, 0, a + b)
            : new(inner / union, Math.Min(1, inner / Math.Sqrt(a * b)), inner, a + b - (2 * inner));
    }

    /// <summary>The paper's inner product, scaled to the true sizes, rounded and capped by the bound.</summary>
    public int Intersection(in SketchOverlap overlap)
    {
        if (overlap.Common == overlap.PopcountA || overlap.Common == overlap.PopcountB)
        {
            return overlap.Bound;
        }

        var a = Size(overlap.PopcountA);
        var b = Size(overlap.PopcountB);
        var inner = Math.Max(0, a + b - Size(overlap.Either));
        var scaled = inner * Math.Sqrt((double)overlap.SizeA * overlap.SizeB / (a * b));
        return (int)Math.Min(overlap.Bound, scaled + 0.5);
    }

    /// <summary>
    /// The fewest common bits with which any document of a group can be estimated to share
    /// <paramref name="intersection"/> features with the query. For given common bits the paper's inner product falls
    /// as the document's popcount grows, so the emptiest sketch and the largest scale together bound them all.
    /// </summary>
    /// <param name="intersection">The estimate to reach.</param>
    /// <param name="size">The query's size.</param>
    /// <param name="popcount">The query's popcount.</param>
    /// <param name="minPopcount">The group's lowest popcount.</param>
    /// <param name="maxScale">The group's highest ratio of true size to <see cref="Size"/>.</param>
    public int CommonBitsNeeded(int intersection, int size, int popcount, int minPopcount, double maxScale)
    {
        const double RoundingSlack = 1e-3;
        int low = 0,
            high = Math.Min(popcount, minPopcount);
        var sizes = Size(popcount) + Size(minPopcount);
        var scale = Math.Sqrt(size / Size(popcount) * maxScale);
        while (intersection > 0 && low < high)
        {
            var common = (low + high) / 2;
            if ((sizes - Size(popcount + minPopcount - common)) * scale >= intersection - 0.5 - RoundingSlack)
            {
                high = common;
            }
            else
            {
                low = common + 1;
            }
        }

        return low;
    }

    private double Invert(int popcount) =>
        popcount == 0 ? 0 : Math.Log(1 - (Math.Min(popcount, SketchBits - 0.5) / SketchBits)) / _logOfMiss;
}

using BinSketch.Features;
using BinSketch.Scoring;
using BinSketch.Sketching;

namespace BinSketch.Search;

/// <summary>Two sets, side by side.</summary>
internal static class Comparisons
{
    public static Comparison Of(QuerySet a, QuerySet b, Estimator estimator)
    {
        var overlap = OverlapOf(a, b, estimator.SketchBits);
        return new()
        {
            Paper = estimator.Paper(overlap),
            Estimate = Scorer.All(estimator.Intersection(overlap), a.Size, b.Size),
            Exact =
                a.Features is null || b.Features is null
                    ? null
                    : Scorer.All(SortedSet.Intersection(a.Features, b.Features), a.Size, b.Size),
            Saturated = estimator.IsSaturated(overlap),
        };
    }

    public static SketchOverlap OverlapOf(QuerySet a, QuerySet b, int width)
    {
        var first = a.SketchAt(width);
        var second = b.SketchAt(width);
        return new(a.Size, b.Size, Sketch.Popcount(first), Sketch.Popcount(second), Sketch.Common(first, second));
    }
}

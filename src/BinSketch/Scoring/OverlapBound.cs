namespace BinSketch.Scoring;

/// <summary>
/// A lower bound on the intersection that two sets need to match, as a linear function of their sizes. It costs one
/// multiplication a pair, where <see cref="Scorer.IntersectionNeeded"/> searches.
/// </summary>
/// <param name="PerSmall">The weight of the smaller size.</param>
/// <param name="PerLarge">The weight of the larger size. It is never negative.</param>
/// <param name="Constant">What is added.</param>
internal readonly record struct OverlapBound(double PerSmall, double PerLarge, double Constant)
{
    /// <summary>Far above any rounding error, and far below one feature.</summary>
    private const double Slack = 1e-4;

    /// <param name="metric">One that is not directed.</param>
    /// <param name="floor">The lowest rank of a match.</param>
    public static OverlapBound Of(Metric metric, double floor)
    {
        OverlapBound exact = metric.Measure switch
        {
            Measure.Hamming => new(0.5, 0.5, floor / 2),
            _ when floor <= 0 => default,
            Measure.Jaccard => Tversky(floor, 1, 1),
            Measure.Dice => new(floor / 2, floor / 2, 0),
            Measure.Overlap => new(floor, 0, 0),
            Measure.InnerProduct => new(0, 0, floor),

            // The chord under the curve floor · √(small · large), over the sizes that can match at all.
            Measure.Cosine => new(floor / (1 + floor), floor * floor / (1 + floor), 0),
            Measure.Tversky or Metric.TverskyEitherWay => Tversky(
                floor,
                metric.Alpha / Metric.WeightScale,
                metric.Beta / Metric.WeightScale
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(metric), metric, "The measure has no overlap bound."),
        };
        return exact with { Constant = exact.Constant - Slack };
    }

    public double Needed(int smallSize, int largeSize) => (PerSmall * smallSize) + (PerLarge * largeSize) + Constant;

    private static OverlapBound Tversky(double floor, double alpha, double beta)
    {
        var divisor = 1 - floor + (floor * (alpha + beta));
        return divisor > 1e-6 ? new(floor * alpha / divisor, floor * beta / divisor, 0) : default;
    }
}

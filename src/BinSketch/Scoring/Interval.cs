namespace BinSketch.Scoring;

/// <summary>The 95% interval of a calibrated estimate.</summary>
internal static class Interval
{
    private const double Z = 1.96;

    /// <summary>
    /// The intersections under which the estimate would be no surprise. Each is judged by its own variance, as in
    /// Wilson's interval: the variance at the estimate alone is zero for equal sketches, which would promise too much.
    /// </summary>
    public static (int Low, int High) Of(Estimator estimator, in SketchOverlap overlap)
    {
        if (estimator.IsSaturated(overlap) || overlap.Bound == 0)
        {
            return (0, overlap.Bound);
        }

        var estimate = estimator.Intersection(overlap);
        return (
            Farthest(estimate, 0, overlap, estimator.SketchBits),
            Farthest(estimate, overlap.Bound, overlap, estimator.SketchBits)
        );
    }

    /// <summary>
    /// By the delta method. The estimate is made of three size estimates, of a, b and their union, and the covariance
    /// of two of these is the variance for the set that they share.
    /// </summary>
    public static double Variance(int intersection, int a, int b, int width)
    {
        double OfSize(int size) => width * (Math.Exp((double)size / width) - 1 - ((double)size / width));

        var weightA = 1 - (intersection / (2.0 * a));
        var weightB = 1 - (intersection / (2.0 * b));
        var variance =
            (weightA * (weightA - 2) * OfSize(a))
            + (weightB * (weightB - 2) * OfSize(b))
            + OfSize(a + b - intersection)
            + (2 * weightA * weightB * OfSize(intersection));
        return double.IsNaN(variance) ? double.PositiveInfinity : Math.Max(0, variance);
    }

    private static int Farthest(int estimate, int end, in SketchOverlap overlap, int width)
    {
        var direction = Math.Sign(end - estimate);
        int near = 0,
            far = Math.Abs(end - estimate);
        while (near < far)
        {
            var distance = (near + far + 1) / 2;
            var deviation = Math.Sqrt(Variance(estimate + (direction * distance), overlap.SizeA, overlap.SizeB, width));
            if (distance <= (Z * deviation) + 0.5)
            {
                near = distance;
            }
            else
            {
                far = distance - 1;
            }
        }

        return estimate + (direction * near);
    }
}

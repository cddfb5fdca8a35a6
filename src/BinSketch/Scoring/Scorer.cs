using BinSketch.Model;

namespace BinSketch.Scoring;

/// <summary>
/// One measure for one query. It works in ranks, where higher is always better: the score, or minus the distance.
/// Each rank is a correctly rounded function of an exact ratio, so equal ratios tie, and 4/5 meets the threshold 0.8.
/// </summary>
internal readonly record struct Scorer(Metric Metric, int QuerySize)
{
    /// <summary>Converts a score into a rank, and a rank into a score.</summary>
    public static double Flip(Measure measure, double value) => measure == Measure.Hamming ? 0 - value : value;

    public static Scores All(int intersection, int a, int b)
    {
        double Of(Measure measure) => new Scorer(measure, a).Score(intersection, b);

        return new(Of(Measure.Jaccard), Of(Measure.Cosine), Of(Measure.InnerProduct), Of(Measure.Hamming));
    }

    public double Score(int intersection, int size) => Flip(Metric.Measure, Rank(intersection, size));

    /// <summary>Never falls as the intersection grows, and never rises as the document's size does.</summary>
    public double Rank(int intersection, int size) =>
        Metric.Measure switch
        {
            Measure.Hamming => (2 * intersection) - QuerySize - size,
            _ when intersection == 0 => 0,
            Measure.Jaccard => (double)intersection / (QuerySize + size - intersection),
            Measure.Cosine => Cosine(intersection, (double)QuerySize * size),
            Measure.Containment => (double)intersection / QuerySize,
            Measure.Overlap => (double)intersection / Math.Min(QuerySize, size),
            Measure.Dice => 2.0 * intersection / (QuerySize + size),
            Measure.Tversky => Tversky(intersection, QuerySize, size),
            Metric.TverskyEitherWay => Tversky(intersection, Math.Min(QuerySize, size), Math.Max(QuerySize, size)),
            _ => intersection,
        };

    /// <summary>The best rank that a document within these sizes can have.</summary>
    public double Ceiling(int minSize, int maxSize)
    {
        var size = Math.Clamp(QuerySize, minSize, maxSize);
        return Rank(Math.Min(QuerySize, size), size);
    }

    /// <summary>
    /// The sizes with which a document can reach the floor; the least is above the most if there are none.
    /// </summary>
    public (int Min, int Max) SizesThatReach(double floor)
    {
        // The best rank for a size is highest at the query's own, and never rises with the distance from that.
        return Ceiling(QuerySize, QuerySize) < floor
            ? (1, 0)
            : (FarthestSize(floor, 0), FarthestSize(floor, Quotas.LargestSet));
    }

    /// <summary>
    /// The smallest intersection with which a document within these sizes can reach the floor; -1 if none can.
    /// </summary>
    public int IntersectionNeeded(double floor, int minSize, int maxSize)
    {
        if (Ceiling(minSize, maxSize) < floor)
        {
            return -1;
        }

        int low = 0,
            high = Math.Min(QuerySize, maxSize);
        while (low < high)
        {
            var intersection = (low + high) / 2;
            if (Rank(intersection, Math.Max(intersection, minSize)) >= floor)
            {
                high = intersection;
            }
            else
            {
                low = intersection + 1;
            }
        }

        return low;
    }

    /// <summary>
    /// A rational cosine takes one rounding, like a threshold that names it; any other depends on its square alone.
    /// </summary>
    private static double Cosine(double intersection, double product)
    {
        var root = Math.Sqrt(product);
        return root == Math.Floor(root) ? intersection / root : Math.Sqrt(intersection * intersection / product);
    }

    private double Tversky(int intersection, int querySize, int size)
    {
        var shared = intersection * Metric.WeightScale;
        return shared / (shared + (Metric.Alpha * (querySize - intersection)) + (Metric.Beta * (size - intersection)));
    }

    /// <summary>The last size, from the query's own towards an end, that can reach the floor.</summary>
    private int FarthestSize(double floor, int end)
    {
        var direction = Math.Sign(end - QuerySize);
        var near = 0;
        var far = Math.Abs(end - QuerySize);
        if (Ceiling(end, end) >= floor)
        {
            return end;
        }

        // Most limits are close to the query's size, so the steps double before they halve.
        for (var step = QuerySize + 1; near < far; step = Math.Min(2 * step, far))
        {
            var distance = Math.Min(near + step, (near + far + 1) / 2);
            var size = QuerySize + (direction * distance);
            if (Ceiling(size, size) >= floor)
            {
                near = distance;
            }
            else
            {
                far = distance - 1;
            }
        }

        return QuerySize + (direction * near);
    }
}

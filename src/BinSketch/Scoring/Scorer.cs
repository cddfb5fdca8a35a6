namespace BinSketch.Scoring;

/// <summary>
/// One measure for one query. It works in ranks, where higher is always better: the score, or minus the distance.
/// Each rank is a correctly rounded function of an exact ratio, so equal ratios tie, and 4/5 meets the threshold 0.8.
/// </summary>
internal readonly record struct Scorer(Measure Measure, int QuerySize)
{
    /// <summary>Containment in the direction in which it is higher, for work that treats a pair as one link.</summary>
    public const Measure EitherContainment = (Measure)(-1);

    /// <summary>Turns a score into a rank, and a rank into a score.</summary>
    public static double Flip(Measure measure, double value) => measure == Measure.Hamming ? 0 - value : value;

    public static Scores All(int intersection, int a, int b)
    {
        double Of(Measure measure) => new Scorer(measure, a).Score(intersection, b);

        return new(Of(Measure.Jaccard), Of(Measure.Cosine), Of(Measure.InnerProduct), Of(Measure.Hamming));
    }

    public double Score(int intersection, int size) => Flip(Measure, Rank(intersection, size));

    /// <summary>Never falls as the intersection grows, and never rises as the document's size does.</summary>
    public double Rank(int intersection, int size) =>
        Measure switch
        {
            Measure.Hamming => (2 * intersection) - QuerySize - size,
            _ when intersection == 0 => 0,
            Measure.Jaccard => (double)intersection / (QuerySize + size - intersection),
            Measure.Cosine => Cosine(intersection, (double)QuerySize * size),
            Measure.Containment => (double)intersection / QuerySize,
            EitherContainment => (double)intersection / Math.Min(QuerySize, size),
            _ => intersection,
        };

    /// <summary>The best rank that a document within these sizes can have.</summary>
    public double Ceiling(int minSize, int maxSize)
    {
        var size = Math.Clamp(QuerySize, minSize, maxSize);
        return Rank(Math.Min(QuerySize, size), size);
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
}

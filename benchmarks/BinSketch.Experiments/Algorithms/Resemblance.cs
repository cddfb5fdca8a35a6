namespace BinSketch.Experiments.Algorithms;

/// <summary>Other measures from an estimate of Jaccard similarity and the true sizes.</summary>
internal static class Resemblance
{
    public static double Shared(double jaccard, int a, int b) => jaccard * (a + b) / (1 + jaccard);

    /// <summary>
    /// Jaccard stays as it is. The others are capped by the smaller size, as the calibrated estimate is.
    /// </summary>
    public static double As(Measure measure, double jaccard, int a, int b)
    {
        if (measure == Measure.Jaccard)
        {
            return jaccard;
        }

        var shared = Math.Min(Shared(jaccard, a, b), Math.Min(a, b));
        return measure == Measure.Cosine ? shared / Math.Sqrt((double)a * b) : shared;
    }

    /// <summary>Signatures whose values each agree with the probability of the sets' Jaccard similarity.</summary>
    public static Sketches OfSignatures(uint[][] signatures, int[] sizes, int length) =>
        new(
            (a, b) => Entries.EqualValues(signatures[a], signatures[b], length),
            (measure, a, b, equal) => As(measure, (double)equal / length, sizes[a], sizes[b])
        );
}

namespace BinSketch.Tests.Oracles;

/// <summary>
/// A score in exact arithmetic. Higher is better: cosine and idf are held squared, and a distance negated.
/// </summary>
internal readonly record struct Ratio(Int128 Top, Int128 Bottom) : IComparable<Ratio>
{
    /// <summary>The measures that two sets decide by themselves.</summary>
    public static readonly Measure[] OfTwoSets =
    [
        .. Enum.GetValues<Measure>().Where(measure => measure != Measure.Idf),
    ];

    /// <summary>The weights that Tversky has in all tests that try every measure.</summary>
    public static double? Alpha(Measure measure) => measure == Measure.Tversky ? 0.7 : null;

    public static double? Beta(Measure measure) => measure == Measure.Tversky ? 0.2 : null;

    public static Ratio Of(Measure measure, long shared, long a, long b) =>
        measure switch
        {
            Measure.Hamming => new(-(a + b - (2 * shared)), 1),
            _ when shared == 0 => new(0, 1),
            Measure.Dice => new(2 * shared, a + b),
            Measure.Overlap => new(shared, Math.Min(a, b)),
            Measure.Tversky => new(10 * shared, (10 * shared) + (7 * (a - shared)) + (2 * (b - shared))),
            Measure.Jaccard or Measure.Tanimoto => new(shared, a + b - shared),
            Measure.Cosine => new(shared * shared, a * b),
            Measure.Containment => new(shared, a),
            _ => new(shared, 1),
        };

    /// <summary>A threshold as it reads on paper, to three decimals.</summary>
    public static Ratio OfThreshold(Measure measure, double threshold)
    {
        var thousandths = (long)Math.Round(threshold * 1000);
        return measure switch
        {
            Measure.Hamming => new(-thousandths, 1000),
            Measure.Cosine or Measure.Idf => new(thousandths * thousandths, 1000 * 1000),
            _ => new(thousandths, 1000),
        };
    }

    public static Ratio OfIdf(Int128 sharedWeight, Int128 queryWeight, int a, int b) =>
        sharedWeight == 0
            ? new(0, 1)
            : new(sharedWeight * sharedWeight * a, queryWeight * queryWeight * Math.Max(a, b));

    public double Score(Measure measure) =>
        measure is Measure.Cosine or Measure.Idf
            ? Math.Sqrt((double)Top / (double)Bottom)
            : Math.Abs((double)Top / (double)Bottom);

    public int CompareTo(Ratio other) => checked(Top * other.Bottom).CompareTo(checked(other.Top * Bottom));
}

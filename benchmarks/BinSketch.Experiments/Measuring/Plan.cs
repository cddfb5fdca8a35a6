using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Measuring;

/// <summary>How much a run measures.</summary>
/// <param name="Widths">
/// The lengths of the sketches of bits. The others also get the lengths that take as many bytes.
/// </param>
/// <param name="Thresholds">For Jaccard and cosine, rising.</param>
/// <param name="Seeds">How many draws of the hash functions an error is averaged over.</param>
/// <param name="Splits">How many of those seeds also rank, each with a split of its own.</param>
/// <param name="MaxPairs">An error is taken over a uniform sample of the pairs where there are more.</param>
internal sealed record Plan(int[] Widths, double[] Thresholds, int Seeds, int Splits, int MaxPairs)
{
    public static Plan Full { get; } =
        new([128, 256, 512, 1024, 2048, 4096], [0.1, 0.2, 0.5, 0.6, 0.8, 0.85, 0.9, 0.95], 10, 5, 15_000);

    public static Plan Quick { get; } = new([256, 1024, 4096], [0.2, 0.5, 0.8], 3, 2, 15_000);

    /// <summary>Rising. Those of the inner product are shares of the largest in the data, as in the paper.</summary>
    public double[] ThresholdsOf(Measure measure, int maxInnerProduct) =>
        measure switch
        {
            Measure.Hamming => [10, 30, 100],
            Measure.InnerProduct =>
            [
                .. Thresholds
                    .Select(share => Math.Max(1, (double)Math.Ceiling((decimal)share * maxInnerProduct)))
                    .Distinct(),
            ],
            _ => Thresholds,
        };

    public List<Shape> Shapes(Corpus corpus, Algorithm algorithm) =>
        [
            .. algorithm
                .Lengths(corpus, Widths)
                .SelectMany(length =>
                    algorithm.IsTunedToThreshold
                        ? Thresholds.Select(threshold => new Shape(length, threshold))
                        : [new Shape(length)]
                ),
        ];
}

using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;
using BinSketch.Sketching;

namespace BinSketch.Experiments.Measuring;

/// <summary>
/// The error of the paper's inner product as a share of Theorem 1's bound, at the theorem's width and at the plan's.
/// </summary>
internal static class TheoremExperiment
{
    public const string Name = "theorem";
    private const double ErrorProbability = 0.1;

    /// <summary>The theorem gives an order. Its constant is that of the lemma from which it follows.</summary>
    public static double Bound(int sparsity) => 14 * Math.Sqrt(sparsity / 2.0 * Math.Log(2 / ErrorProbability));

    /// <summary>Takes the pairs of the lowest inner product threshold.</summary>
    public static IEnumerable<Row> Rows(Corpus corpus, IEnumerable<PairGroup> groups, Plan plan, Action<string> log)
    {
        if (groups.FirstOrDefault(group => group.Measure == Measure.InnerProduct) is not { } group)
        {
            yield break;
        }

        var bound = Bound(corpus.MaxSize);
        var theorem = Width.ByTheorem(corpus.MaxSize, ErrorProbability);
        var fits = theorem <= FixedBinSketch.MaxWidth;
        log(
            $"Theorem 1 asks for {theorem:N0} bits{(fits ? "" : ", too many to try,")} and bounds the inner "
                + $"product's error by {bound:N0}."
        );
        foreach (var width in fits ? plan.Widths.Union([(int)theorem]) : plan.Widths)
        {
            var ratios = Enumerable
                .Range(1, plan.Seeds)
                .SelectMany(seed => Errors(corpus, group, width, seed))
                .Select(error => error / bound)
                .Order()
                .ToList();
            var row = new Row(
                Name,
                Measure.InnerProduct,
                "BinSketch",
                width,
                Width.Bytes(width),
                group.Threshold,
                "bound",
                bound
            )
            {
                IsExtra = true,
            };
            yield return row;
            yield return row with
            {
                Metric = "p90ErrorToBound",
                Value = ratios[(int)((1 - ErrorProbability) * ratios.Count)],
            };
            yield return row with
            {
                Metric = "maxErrorToBound",
                Value = ratios[^1],
            };
        }
    }

    private static IEnumerable<double> Errors(Corpus corpus, PairGroup group, int width, int seed)
    {
        var sketches = FixedBinSketch.Make(
            corpus,
            RandomValues.FeatureHashes(corpus.Features, seed),
            width,
            EstimatorKind.Paper
        );
        return group.Pairs.Zip(group.Scores, (pair, score) =>
            Math.Abs(sketches.Estimate(Measure.InnerProduct, pair.A, pair.B, sketches.Compare(pair.A, pair.B)) - score)
        );
    }
}

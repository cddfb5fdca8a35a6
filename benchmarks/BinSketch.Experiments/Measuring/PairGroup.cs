using System.Numerics;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Measuring;

/// <summary>The pairs that meet a threshold, or a sample of them, with their true scores.</summary>
/// <param name="Measure">The measure of the threshold and the scores.</param>
/// <param name="Threshold">Inclusive. For Hamming it is the largest distance.</param>
/// <param name="SizeBand">
/// If given, the group holds only the pairs whose larger set has at most this size, and over half of it.
/// </param>
/// <param name="Total">The number of pairs before sampling.</param>
/// <param name="Pairs">The sample.</param>
/// <param name="Scores">Its scores.</param>
internal sealed record PairGroup(
    Measure Measure,
    double Threshold,
    int? SizeBand,
    long Total,
    Pair[] Pairs,
    double[] Scores
)
{
    /// <summary>Bands hold the pairs from this cosine up, which admits sizes that differ 25-fold.</summary>
    public const double BandThreshold = 0.2;

    /// <summary>The groups that have pairs.</summary>
    public static List<PairGroup> Find(Corpus corpus, GroundTruth truth, Plan plan)
    {
        var groups = new List<PairGroup>();
        foreach (var measure in new[] { Measure.Jaccard, Measure.Cosine, Measure.InnerProduct, Measure.Hamming })
        {
            var thresholds = plan.ThresholdsOf(measure, truth.MaxInnerProduct);
            var samples = Array.ConvertAll(thresholds, _ => new Reservoir<Pair>(plan.MaxPairs));
            var bands = Enumerable.Range(0, 31).Select(_ => new Reservoir<Pair>(plan.MaxPairs / 5)).ToArray();
            for (var a = 0; a < corpus.Count; a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var score = truth.Score(measure, new(a, b));
                    for (var i = 0; i < thresholds.Length; i++)
                    {
                        if (measure == Measure.Hamming ? score <= thresholds[i] : score >= thresholds[i])
                        {
                            samples[i].Add(new(a, b));
                        }
                    }

                    if (measure == Measure.Cosine && score >= BandThreshold)
                    {
                        var largerSize = (uint)Math.Max(corpus.Sizes[a], corpus.Sizes[b]);
                        var power = BitOperations.Log2(BitOperations.RoundUpToPowerOf2(largerSize));
                        bands[power].Add(new(a, b));
                    }
                }
            }

            groups.AddRange(samples.Select((sample, i) => Of(truth, measure, thresholds[i], null, sample)));
            groups.AddRange(bands.Select((sample, power) => Of(truth, measure, BandThreshold, 1 << power, sample)));
        }

        return groups.FindAll(group => group.Total > 0);
    }

    private static PairGroup Of(GroundTruth truth, Measure measure, double threshold, int? band, Reservoir<Pair> sample)
    {
        Pair[] pairs = [.. sample.Items.OrderBy(pair => pair.A).ThenBy(pair => pair.B)];
        return new(
            measure,
            threshold,
            band,
            sample.Seen,
            pairs,
            Array.ConvertAll(pairs, pair => truth.Score(measure, pair))
        );
    }
}

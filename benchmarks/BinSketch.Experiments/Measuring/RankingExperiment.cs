using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Measuring;

/// <summary>
/// The paper's Experiment 2: threshold searches of a tenth of the documents in the rest. Results are pooled over
/// queries and splits, because most queries have no true match and so no recall of their own.
/// </summary>
internal sealed class RankingExperiment(Corpus corpus, GroundTruth truth, Plan plan)
{
    public const string Name = "ranking";

    /// <summary>Added to each estimate, so that rounding cannot put a pair just below a threshold.</summary>
    private const double Tolerance = 1e-9;

    private readonly Dictionary<Measure, double[]> _thresholds = new[]
    {
        Measure.Jaccard,
        Measure.Cosine,
        Measure.InnerProduct,
    }.ToDictionary(measure => measure, measure => plan.ThresholdsOf(measure, truth.MaxInnerProduct));

    private readonly Dictionary<(Algorithm Algorithm, int Length, Measure Measure, double Threshold), Tally> _tallies =
    [];
    private Dictionary<Measure, byte[]> _trueLevels = [];
    private Pair[] _pairs = [];
    private int[] _counts = [];

    /// <summary>Draws the split for the sketches that follow.</summary>
    public void Begin(int seed)
    {
        _pairs = Split.Pairs(corpus.Count, seed);
        _counts = new int[_pairs.Length];
        _trueLevels = _thresholds.ToDictionary(
            entry => entry.Key,
            entry => Array.ConvertAll(_pairs, pair => Level(truth.Score(entry.Key, pair), entry.Value))
        );
    }

    public void Observe(Algorithm algorithm, Shape shape, Sketches sketches)
    {
        for (var i = 0; i < _pairs.Length; i++)
        {
            _counts[i] = sketches.Compare(_pairs[i].A, _pairs[i].B);
        }

        foreach (var measure in algorithm.Measures.Where(_thresholds.ContainsKey))
        {
            var confusion = Confusion(measure, sketches.Estimate);
            var applicable = _thresholds[measure].Index().Where(entry => (shape.Threshold ?? entry.Item) == entry.Item);
            foreach (var (index, threshold) in applicable)
            {
                var key = (algorithm, shape.Length, measure, threshold);
                _tallies[key] =
                    _tallies.GetValueOrDefault(key)
                    + new Tally(Sum(index + 1, 0), Sum(0, index + 1), Sum(index + 1, index + 1));
            }

            long Sum(int trueLevel, int foundLevel) => confusion.Skip(trueLevel).Sum(row => row.Skip(foundLevel).Sum());
        }
    }

    /// <summary>A threshold without a true match has no rows.</summary>
    public IEnumerable<Row> Rows()
    {
        var tallies = _tallies.Where(entry => entry.Value.True > 0).ToList();
        foreach (var ((algorithm, length, measure, threshold), tally) in tallies)
        {
            foreach (
                var (metric, value) in new[]
                {
                    ("accuracy", tally.Accuracy),
                    ("precision", tally.Precision),
                    ("recall", tally.Recall),
                    ("f1", tally.F1),
                }
            )
            {
                yield return Row.Of(Name, algorithm, measure, length, threshold, metric, value);
            }
        }

        foreach (var (key, tally) in tallies.DistinctBy(entry => (entry.Key.Measure, entry.Key.Threshold)))
        {
            yield return new(Name, key.Measure, null, null, null, key.Threshold, "pairs", tally.True)
            {
                IsExtra = true,
            };
        }
    }

    /// <summary>The number of thresholds that a score meets.</summary>
    private static byte Level(double score, double[] thresholds)
    {
        var level = 0;
        while (level < thresholds.Length && score >= thresholds[level])
        {
            level++;
        }

        return (byte)level;
    }

    /// <summary>The number of pairs by true level, and then by estimated level.</summary>
    private long[][] Confusion(Measure measure, Estimate estimate)
    {
        var thresholds = _thresholds[measure];
        var trueLevels = _trueLevels[measure];
        var confusion = Enumerable
            .Range(0, thresholds.Length + 1)
            .Select(_ => new long[thresholds.Length + 1])
            .ToArray();
        for (var i = 0; i < _pairs.Length; i++)
        {
            var score = estimate(measure, _pairs[i].A, _pairs[i].B, _counts[i]);
            var estimatedLevel = Level(score + Tolerance, thresholds);
            confusion[trueLevels[i]][estimatedLevel]++;
        }

        return confusion;
    }
}

using BinSketch.Experiments.Algorithms;

namespace BinSketch.Experiments.Measuring;

/// <summary>
/// The paper's Experiment 1: the mean squared error over the pairs that meet each threshold, averaged over seeds.
/// </summary>
internal sealed class ErrorExperiment(IReadOnlyList<PairGroup> groups)
{
    public const string Name = "error";
    public const string BandPrefix = "errorUpToSize";

    private readonly Dictionary<(Algorithm Algorithm, int Length, PairGroup Group), List<double>> _errors = [];

    /// <summary>Adds one seed's sketches.</summary>
    public void Observe(Algorithm algorithm, Shape shape, Sketches sketches)
    {
        var applicable = groups.Where(group =>
            algorithm.Measures.Contains(group.Measure) && (shape.Threshold ?? group.Threshold) == group.Threshold
        );
        foreach (var group in applicable)
        {
            var sum = 0.0;
            for (var i = 0; i < group.Pairs.Length; i++)
            {
                var (a, b) = group.Pairs[i];
                var error = sketches.Estimate(group.Measure, a, b, sketches.Compare(a, b)) - group.Scores[i];
                sum += error * error;
            }

            var key = (algorithm, shape.Length, group);
            _errors.TryAdd(key, []);
            _errors[key].Add(sum / group.Pairs.Length);
        }
    }

    /// <summary>
    /// The standard error is taken between seeds, because pairs share features and so are not independent.
    /// </summary>
    public IEnumerable<Row> Rows()
    {
        foreach (var ((algorithm, length, group), errors) in _errors)
        {
            var mean = errors.Average();
            var row = Row.Of(NameOf(group), algorithm, group.Measure, length, group.Threshold, "mse", mean);
            yield return row with
            {
                IsExtra = row.IsExtra || group.SizeBand is not null,
            };
            if (errors.Count > 1)
            {
                var variance = errors.Sum(error => (error - mean) * (error - mean)) / (errors.Count - 1);
                yield return row with
                {
                    Metric = "mseStandardError",
                    Value = Math.Sqrt(variance / errors.Count),
                    IsExtra = true,
                };
            }
        }

        foreach (var group in groups)
        {
            yield return new(NameOf(group), group.Measure, null, null, null, group.Threshold, "pairs", group.Total)
            {
                IsExtra = true,
            };
        }
    }

    private static string NameOf(PairGroup group) => group.SizeBand is { } size ? $"{BandPrefix}{size}" : Name;
}

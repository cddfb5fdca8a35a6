using System.Diagnostics;
using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Measuring;

/// <summary>
/// The time to draw the hash functions and sketch every document, on one thread. Lengths share no work here.
/// </summary>
internal static class TimeExperiment
{
    public const string Name = "time";
    private const int MinRuns = 2;
    private const int MaxRuns = 30;
    private const double EnoughSeconds = 0.15;

    /// <summary>A time that depends on the threshold is averaged over the thresholds, as in the paper.</summary>
    public static IEnumerable<Row> Rows(Corpus corpus, Algorithm algorithm, Plan plan) =>
        plan.Shapes(corpus, algorithm)
            .GroupBy(shape => shape.Length)
            .Select(shapes => new Row(
                Name,
                null,
                algorithm.Name,
                shapes.Key,
                algorithm.Bytes(shapes.Key, algorithm.Measures[0]),
                null,
                "seconds",
                shapes.Average(shape => Seconds(corpus, algorithm, shape))
            ));

    /// <summary>The fastest of a few runs, as other work on the machine can only add time.</summary>
    private static double Seconds(Corpus corpus, Algorithm algorithm, Shape shape)
    {
        var runs = new List<double>();
        while (runs.Count < MinRuns || (runs.Count < MaxRuns && runs.Sum() < EnoughSeconds))
        {
            // Otherwise a short run pays for the garbage of others, or for touching memory that the process has never
            // used.
            GC.Collect(0);
            var start = Stopwatch.GetTimestamp();
            GC.KeepAlive(algorithm.Prepare(corpus, runs.Count, [shape])(shape));
            runs.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return runs.Min();
    }
}

using System.Text.Json;
using BinSketch.Experiments.Algorithms;

namespace BinSketch.Experiments.Measuring;

/// <summary>One measured value. A dimension that the value does not depend on is null.</summary>
internal sealed record Row(
    string Experiment,
    Measure? Measure,
    string? Algorithm,
    int? Length,
    int? Bytes,
    double? Threshold,
    string Metric,
    double Value
)
{
    /// <summary>
    /// Whether it belongs in extras.csv, which keeps the algorithms and metrics of results.csv a closed list.
    /// </summary>
    public bool IsExtra { get; init; }

    /// <summary>As the HTTP API spells it.</summary>
    public string MeasureName => JsonNamingPolicy.CamelCase.ConvertName($"{Measure}");

    public static Row Of(
        string experiment,
        Algorithm algorithm,
        Measure measure,
        int length,
        double threshold,
        string metric,
        double value
    ) =>
        new(experiment, measure, algorithm.Name, length, algorithm.Bytes(length, measure), threshold, metric, value)
        {
            IsExtra = Lineup.Variants.Contains(algorithm),
        };
}

using System.Globalization;
using BinSketch.Experiments.Measuring;
using BinSketch.Sketching;

namespace BinSketch.Experiments.Reporting;

/// <summary>Chooses what a run plots.</summary>
internal static class Figures
{
    /// <summary>
    /// The service's narrowest adaptive width, at which plots against other things than length are taken.
    /// </summary>
    private const int Width = 1024;

    /// <summary>The error of fewer pairs says more about those pairs than about their size.</summary>
    private const int MinBandPairs = 10;

    public static IEnumerable<Figure> Of(string dataset, IReadOnlyList<Row> rows, Plan plan)
    {
        var main = rows.Where(row => !row.IsExtra).ToLookup(row => row.Metric);
        return main["mse"]
            .GroupBy(row => row.MeasureName)
            .Select(measure => Error(dataset, [.. measure], plan))
            .Concat(main["f1"].GroupBy(row => row.MeasureName).Select(measure => Ranking(dataset, [.. measure])))
            .Append(
                new(
                    "time",
                    "Seconds to sketch all documents",
                    true,
                    ByLengthAndBytes(dataset, [.. main["seconds"]], plan)
                )
            )
            .Append(Sizes(dataset, rows))
            .Where(figure => figure.HasPoints);
    }

    private static Figure Error(string dataset, List<Row> rows, Plan plan)
    {
        var threshold = rows.MinBy(row => Math.Abs(row.Threshold!.Value - 0.5))!.Threshold;
        var title = $"{dataset}, {rows[0].MeasureName} {(rows[0].Measure == Measure.Hamming ? "≤" : "≥")} {threshold}";
        return new(
            $"error-{rows[0].MeasureName}",
            "Mean squared error",
            true,
            ByLengthAndBytes(title, rows.FindAll(row => row.Threshold == threshold), plan)
        );
    }

    private static Panel[] ByLengthAndBytes(string title, List<Row> rows, Plan plan) =>
        [
            new(
                title,
                "Equal length: entries in a sketch",
                Points(rows.Where(row => row.Length >= plan.Widths[0]), row => row.Length!.Value)
            ),
            new(
                title,
                "Equal bytes: bytes for a document",
                Points(rows.Where(row => row.Bytes <= (plan.Widths[^1] / 8) + sizeof(int)), row => row.Bytes!.Value)
            ),
        ];

    private static Figure Ranking(string dataset, List<Row> rows)
    {
        var label = $"Threshold of {rows[0].MeasureName}";
        return new(
            $"ranking-{rows[0].MeasureName}",
            "F1",
            false,
            new Panel(
                $"{dataset}, length {Width}",
                label,
                Points(rows.Where(row => row.Length == Width), row => row.Threshold!.Value),
                Categories: true
            ),
            new Panel(
                $"{dataset}, {Width / 8} bytes",
                label,
                Points(rows.Where(TakesWidth), row => row.Threshold!.Value),
                Categories: true
            )
        );
    }

    private static Figure Sizes(string dataset, IReadOnlyList<Row> rows)
    {
        var filled = rows.Where(row =>
                row is { Metric: "pairs", Value: >= MinBandPairs }
                && row.Experiment.StartsWith(ErrorExperiment.BandPrefix, StringComparison.Ordinal)
            )
            .Select(row => row.Experiment)
            .ToHashSet();
        var bands = rows.Where(row => row.Metric == "mse" && filled.Contains(row.Experiment))
            .Where(row =>
                row.Algorithm == "BinSketchAdaptive"
                || (
                    row.Algorithm is "BinSketch" or "BinSketchCalibrated" or "SimHash" or "BBitMinHash"
                    && TakesWidth(row)
                )
            );
        var points = Points(bands, row =>
            int.Parse(row.Experiment[ErrorExperiment.BandPrefix.Length..], CultureInfo.InvariantCulture)
        );
        return new(
            "sizes",
            "Mean squared error",
            true,
            new Panel(
                $"{dataset}, cosine ≥ {PairGroup.BandThreshold}, {Width} bits",
                "Size of the larger set, up to",
                points
            )
        );
    }

    private static bool TakesWidth(Row row) => row.Bytes is Width / 8 or (Width / 8) + sizeof(int);

    private static List<Point> Points(IEnumerable<Row> rows, Func<Row, double> x) =>
        [.. rows.Select(row => new Point(row.Algorithm!, x(row), row.Value))];
}

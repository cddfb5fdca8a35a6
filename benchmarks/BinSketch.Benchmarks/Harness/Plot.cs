using ScottPlot;

namespace BinSketch.Benchmarks.Harness;

/// <summary>The query times of all contenders, as bars on a logarithmic axis.</summary>
internal static class Plot
{
    private const int LowestPower = -3;

    public static void Save(
        Dictionary<(string Peer, Workload Workload), double> times,
        Dictionary<(string Peer, Workload Workload), double> recalls,
        Workload[] workloads,
        string title,
        string path
    )
    {
        using ScottPlot.Plot plot = new();
        var row = 0.0;
        var labels = new ScottPlot.TickGenerators.NumericManual();
        foreach (var workload in workloads)
        {
            var heading = plot.Add.Text($"{workload}", LowestPower + 0.02, row);
            row--;
            heading.LabelBold = true;
            heading.LabelFontSize = 15;
            heading.LabelFontColor = Colors.Black;
            heading.LabelAlignment = Alignment.MiddleLeft;
            var fastestFirst = times.Where(entry => entry.Key.Workload == workload).OrderBy(entry => entry.Value);
            foreach (var ((peer, _), time) in fastestFirst)
            {
                var colour = Color.FromHex(
                    peer.StartsWith("BinSketch", StringComparison.Ordinal) ? "#1f6feb" : "#a8b0b9"
                );
                var bar = new Bar
                {
                    Position = row,
                    ValueBase = LowestPower,
                    Value = Math.Log10(time),
                    FillColor = colour,
                    LineWidth = 0,
                };
                plot.Add.Bar(bar).Horizontal = true;
                var recall = recalls[(peer, workload)];
                var missed = recall < 0.9995 ? $"  (recall {recall:0.###})" : "";
                var value = plot.Add.Text(Table.Format(time) + missed, Math.Log10(time) + 0.03, row);
                value.LabelFontColor = Colors.Black;
                value.LabelAlignment = Alignment.MiddleLeft;
                labels.AddMajor(row, peer);
                row--;
            }
        }

        plot.Axes.Left.TickGenerator = labels;
        plot.Axes.Bottom.SetTicks([-3, -2, -1, 0, 1, 2, 3], ["0.001", "0.01", "0.1", "1", "10", "100", "1,000"]);
        plot.Axes.SetLimits(LowestPower, Math.Max(3, Math.Log10(times.Values.Max())) + 0.6, row + 0.2, 0.8);
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.Title(title);
        plot.XLabel("Median milliseconds a query, on one thread");
        plot.SavePng(path, 860, 680);
    }
}

using ScottPlot;

namespace BinSketch.Benchmarks.Harness;

/// <summary>The query times of all contenders, as bars on a logarithmic axis.</summary>
internal static class Plot
{
    private const int LowestPower = -3;

    public static void Save(
        Dictionary<(string Peer, Work Work), double> times,
        Dictionary<(string Peer, Work Work), double> recalls,
        Work[] works,
        string title,
        string path
    )
    {
        using ScottPlot.Plot plot = new();
        var row = 0.0;
        var labels = new ScottPlot.TickGenerators.NumericManual();
        foreach (var work in works)
        {
            var heading = plot.Add.Text($"{work}", LowestPower + 0.02, row--);
            heading.LabelBold = true;
            heading.LabelFontSize = 15;
            heading.LabelFontColor = Colors.Black;
            heading.LabelAlignment = Alignment.MiddleLeft;
            foreach (
                var ((peer, _), time) in times.Where(entry => entry.Key.Work == work).OrderBy(entry => entry.Value)
            )
            {
                var colour = Color.FromHex(
                    peer.StartsWith("BinSketch", StringComparison.Ordinal) ? "#1f6feb" : "#a8b0b9"
                );
                plot
                    .Add.Bar(
                        new Bar
                        {
                            Position = row,
                            ValueBase = LowestPower,
                            Value = Math.Log10(time),
                            FillColor = colour,
                            LineWidth = 0,
                        }
                    )
                    .Horizontal = true;
                var missed = recalls[(peer, work)] is < 0.9995 and var recall ? $"  (recall {recall:0.###})" : "";
                var value = plot.Add.Text(Table.Format(time) + missed, Math.Log10(time) + 0.03, row);
                value.LabelFontColor = Colors.Black;
                value.LabelAlignment = Alignment.MiddleLeft;
                labels.AddMajor(row--, peer);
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

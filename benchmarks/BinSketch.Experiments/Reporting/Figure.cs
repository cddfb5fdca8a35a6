using BinSketch.Experiments.Algorithms;
using ScottPlot;
using SkiaSharp;

namespace BinSketch.Experiments.Reporting;

/// <summary>A point of an algorithm's line.</summary>
internal readonly record struct Point(string Algorithm, double X, double Y);

/// <summary>One plot of a figure. Its x axis is logarithmic, unless it shows categories.</summary>
internal sealed record Panel(string Title, string XLabel, IReadOnlyList<Point> Points, bool Categories = false);

/// <summary>Panels side by side, with one y axis and one legend.</summary>
internal sealed record Figure(string Name, string YLabel, bool Logarithmic, params Panel[] Panels)
{
    private const int PanelWidth = 470;
    private const int LegendWidth = 190;
    private const int Height = 400;

    /// <summary>An algorithm looks the same in every figure, and differs from the others in more than colour.</summary>
    private static readonly Dictionary<string, (string Colour, MarkerShape Marker)> Styles = new()
    {
        ["BinSketch"] = ("#8fd0f5", MarkerShape.FilledCircle),
        ["BinSketchCalibrated"] = ("#0050b0", MarkerShape.FilledSquare),
        ["BinSketchAdaptive"] = ("#000000", MarkerShape.FilledDiamond),
        ["BCS"] = ("#888888", MarkerShape.Eks),
        ["MinHash"] = ("#e69f00", MarkerShape.FilledTriangleUp),
        ["DOPH"] = ("#8c510a", MarkerShape.FilledTriangleDown),
        ["OddSketch"] = ("#009e73", MarkerShape.FilledDiamond),
        ["SimHash"] = ("#cc79a7", MarkerShape.OpenCircle),
        ["CBE"] = ("#6a3d9a", MarkerShape.Cross),
        ["AsymmetricMinHash"] = ("#b8a000", MarkerShape.OpenTriangleUp),
        ["AsymmetricDOPH"] = ("#333333", MarkerShape.OpenTriangleDown),
        ["BBitMinHash"] = ("#d62728", MarkerShape.OpenSquare),
    };

    public bool HasPoints => Panels.All(panel => Visible(panel).Any());

    public void Save(string path)
    {
        using var surface = SKSurface.Create(new SKImageInfo((Panels.Length * PanelWidth) + LegendWidth, Height));
        foreach (var (index, panel) in Panels.Index())
        {
            using var plot = Draw(panel);
            var hasLegend = index == Panels.Length - 1;
            plot.Legend.IsVisible = false;
            plot.Layout.Fixed(new PixelPadding(75, hasLegend ? LegendWidth + 10 : 10, 55, 40));
            using var image = SKImage.FromEncodedData(
                plot.GetImageBytes(PanelWidth + (hasLegend ? LegendWidth : 0), Height, ImageFormat.Png)
            );
            surface.Canvas.DrawImage(image, index * PanelWidth, 0);
            if (hasLegend)
            {
                plot.Legend.IsVisible = true;
                plot.Legend.ShadowColor = Colors.Transparent;
                plot.Legend.OutlineWidth = 0;
                using var legend = SKImage.FromEncodedData(plot.GetLegendImage().GetImageBytes(ImageFormat.Png));
                surface.Canvas.DrawImage(legend, Panels.Length * PanelWidth, 40);
            }
        }

        using var whole = surface.Snapshot();
        using var png = whole.Encode();
        File.WriteAllBytes(path, png.ToArray());
    }

    /// <summary>An error of zero has no place on a logarithmic axis.</summary>
    private IEnumerable<Point> Visible(Panel panel) => panel.Points.Where(point => !Logarithmic || point.Y > 0);

    private Plot Draw(Panel panel)
    {
        var plot = new Plot();
        double[] xs = [.. panel.Points.Select(point => point.X).Distinct().Order()];
        double Place(double x) => panel.Categories ? Array.IndexOf(xs, x) : Math.Log2(x);

        foreach (var (algorithm, (colour, marker)) in Styles)
        {
            Coordinates[] points =
            [
                .. Visible(panel)
                    .Where(point => point.Algorithm == algorithm)
                    .OrderBy(point => point.X)
                    .Select(point => new Coordinates(Place(point.X), Logarithmic ? Math.Log10(point.Y) : point.Y)),
            ];
            if (points.Length > 0)
            {
                var line = plot.Add.Scatter(points, Color.FromHex(colour));
                line.LegendText = algorithm;
                line.MarkerShape = marker;
                line.MarkerSize = 7;

                // The calibrated line mostly lies on the paper's, which is wider so that both show.
                line.LineWidth = algorithm switch
                {
                    "BinSketch" => 6,
                    "BinSketchCalibrated" or "BinSketchAdaptive" => 2.5f,
                    _ => 1.5f,
                };
            }
        }

        var ticks = Array.FindAll(xs, x => panel.Categories || double.IsPow2(x));
        plot.Axes.Bottom.SetTicks(Array.ConvertAll(ticks, Place), Array.ConvertAll(ticks, x => $"{x}"));
        plot.Axes.SetLimitsX(Place(xs[0]) - 0.3, Place(xs[^1]) + 0.3);
        ScaleY(plot);
        plot.Title(panel.Title, 14);
        plot.XLabel(panel.XLabel, 13);
        plot.YLabel(YLabel, 13);
        return plot;
    }

    private void ScaleY(Plot plot)
    {
        if (!Logarithmic)
        {
            plot.Axes.SetLimitsY(-0.03, 1.03);
            return;
        }

        var powers = Panels.SelectMany(Visible).Select(point => Math.Log10(point.Y)).ToList();
        var low = (int)Math.Floor(powers.Min());
        var high = (int)Math.Ceiling(powers.Max());
        double[] ticks = [.. Enumerable.Range(low, high - low + 1).Select(power => (double)power)];
        plot.Axes.Left.SetTicks(
            ticks,
            Array.ConvertAll(ticks, power => Math.Abs(power) <= 3 ? $"{Math.Pow(10, power):0.###}" : $"1e{power}")
        );
        plot.Axes.SetLimitsY(low - 0.1, high + 0.1);
    }
}

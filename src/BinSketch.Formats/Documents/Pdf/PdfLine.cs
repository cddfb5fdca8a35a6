namespace BinSketch.Formats.Documents.Pdf;

/// <summary>Text on one baseline. Positions are in points, and turned so that the text runs to the right.</summary>
/// <param name="Text">Not empty, and without spaces at its ends.</param>
/// <param name="Left">Where it starts.</param>
/// <param name="Right">Where it ends.</param>
/// <param name="Baseline">It grows upwards.</param>
/// <param name="Size">The size of most of its letters.</param>
internal sealed record PdfLine(string Text, double Left, double Right, double Baseline, double Size)
{
    public double Width => Right - Left;

    public bool IsLevelWith(PdfLine other) => Math.Abs(Baseline - other.Baseline) < 0.6 * Math.Max(Size, other.Size);

    /// <summary>Whether the two would touch if they were on one baseline, as the lines of a column would.</summary>
    public bool Overlaps(PdfLine other) => Left < other.Right && other.Left < Right;
}

/// <summary>The lines of a page, in reading order, and its height.</summary>
internal sealed record PdfPage(List<PdfLine> Lines, double Height);

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>How most of a document's text is set.</summary>
/// <param name="Size">Of the font, in points.</param>
/// <param name="Pitch">The distance between the lines of a paragraph, as a multiple of the size.</param>
internal readonly record struct PdfSpacing(double Size, double Pitch)
{
    private const double SingleSpacing = 1.2;
    private const double MaxPitch = 2.8;

    public static PdfSpacing Of(List<PdfPage> pages)
    {
        var lines = pages.SelectMany(page => page.Lines).ToList();
        var size = Commonest(lines.Select(line => (Math.Round(line.Size, 1), line.Text.Length)), 1);

        // A line that stops within a sentence is followed by one of its own paragraph.
        var pitches = lines
            .Zip(lines.Skip(1))
            .Where(pair => !PdfParagraphs.EndsSentence(pair.First.Text))
            .Select(pair =>
                (Pitch: (pair.First.Baseline - pair.Second.Baseline) / pair.First.Size, pair.First.Text.Length)
            )
            .Where(pair => pair.Pitch is > 0.8 and < MaxPitch)
            .Select(pair => (Math.Round(pair.Pitch, 1), pair.Length));
        return new(size, Commonest(pitches, SingleSpacing));
    }

    private static double Commonest(IEnumerable<(double Value, int Weight)> values, double otherwise) =>
        values.GroupBy(entry => entry.Value).MaxBy(equal => equal.Sum(entry => (long)entry.Weight))?.Key ?? otherwise;
}

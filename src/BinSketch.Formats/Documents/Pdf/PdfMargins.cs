using System.Text.RegularExpressions;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// Takes out page numbers and running headers and footers, which would cut the sentence at each page's end.
/// </summary>
internal static partial class PdfMargins
{
    /// <summary>The share of a page's height, at its top and at its bottom, in which they are looked for.</summary>
    private const double Margin = 0.2;
    private const int MaxLines = 3;

    /// <param name="pages">Their lines are changed.</param>
    /// <param name="spacing">Of the document's usual text.</param>
    public static void Remove(List<PdfPage> pages, PdfSpacing spacing)
    {
        var candidates = pages.ConvertAll(page =>
            (List<PdfLine>)[.. Outermost(page, 1, spacing), .. Outermost(page, -1, spacing)]
        );
        var counts = candidates.SelectMany(lines => lines.Select(KeyOf).Distinct()).CountBy(key => key).ToDictionary();
        foreach (var (page, lines) in pages.Zip(candidates))
        {
            var running = lines.FindAll(line => counts[KeyOf(line)] > 1 || PageNumber().IsMatch(line.Text));
            if (running.Count < page.Lines.Count || running.TrueForAll(line => PageNumber().IsMatch(line.Text)))
            {
                page.Lines.RemoveAll(running.Contains);
            }
        }
    }

    /// <summary>The few lines in the top (1) or bottom (-1) margin that a gap sets apart from the rest.</summary>
    private static List<PdfLine> Outermost(PdfPage page, int side, PdfSpacing spacing)
    {
        var lines = page.Lines.OrderByDescending(line => side * line.Baseline).Take(MaxLines + 1).ToList();
        for (var count = 1; count <= Math.Min(MaxLines, lines.Count); count++)
        {
            var line = lines[count - 1];
            var fromEdge = side > 0 ? page.Height - line.Baseline : line.Baseline;
            if (fromEdge > Margin * page.Height || line.Size > 1.25 * spacing.Size)
            {
                break;
            }

            // In double-spaced text, a header may be no further from the first line than that is from the second.
            var gap = count == lines.Count ? double.MaxValue : Math.Abs(line.Baseline - lines[count].Baseline);
            if (gap > Math.Min(1.3 * spacing.Pitch, 1.9) * spacing.Size)
            {
                return lines[..count];
            }
        }

        return [];
    }

    /// <summary>Equal for lines at one height that differ only in their numbers.</summary>
    private static (string, double) KeyOf(PdfLine line) =>
        (Digits().Replace(line.Text, "0"), Math.Round(line.Baseline / 2));

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[-–— ]*([Pp]age )?(\d{1,3}|[ivx]{1,6})( ?(of|/) ?\d+)?[-–— ]*$")]
    private static partial Regex PageNumber();
}

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// Puts the pieces of a page in reading order. Word processors, browsers and TeX draw one column after the other, so
/// the order of drawing is kept, except where columns of prose are drawn a row at a time.
/// </summary>
internal static class PdfColumns
{
    private const int MinRows = 3;

    /// <summary>Shorter pieces side by side are the cells of a table, which is read by rows.</summary>
    private const int MinProseLength = 20;

    public static List<PdfLine> Lines(List<PdfLine> pieces)
    {
        var rows = RowsOf(pieces);
        List<PdfLine> lines = [];
        for (var start = 0; start < rows.Count; )
        {
            var end = EndOfColumns(rows, start, out var edges);
            if (end == start)
            {
                lines.Add(Join(rows[start++]));
                continue;
            }

            var cells = rows[start..end].SelectMany(row => row.GroupBy(piece => ColumnOf(piece, edges)));
            lines.AddRange(cells.OrderBy(cell => cell.Key).Select(cell => Join([.. cell])));
            start = end;
        }

        return lines;
    }

    private static List<List<PdfLine>> RowsOf(List<PdfLine> pieces)
    {
        List<List<PdfLine>> rows = [];
        foreach (var piece in pieces)
        {
            if (rows is [.., var row] && row[^1].IsLevelWith(piece))
            {
                row.Add(piece);
            }
            else
            {
                rows.Add([piece]);
            }
        }

        return rows;
    }

    /// <summary>Returns the start if no columns begin there.</summary>
    /// <param name="rows">In the order of drawing.</param>
    /// <param name="start">The first row.</param>
    /// <param name="edges">Where each column but the first begins.</param>
    private static int EndOfColumns(List<List<PdfLine>> rows, int start, out double[] edges)
    {
        double[] lefts = [.. rows[start].Skip(1).Select(piece => piece.Left - (0.5 * piece.Size))];
        edges = lefts;
        if (!IsProse(rows[start]))
        {
            return start;
        }

        var end = start;
        while (end < rows.Count && !rows[end].Exists(piece => Array.Exists(lefts, edge => Crosses(piece, edge))))
        {
            end++;
        }

        var aligned = rows[start..end].Count(row => IsProse(row) && Math.Abs(row[1].Left - rows[start][1].Left) < 1);
        return aligned >= MinRows ? end : start;

        // The first line of a paragraph may be indented, so that the others start a little before the edge.
        static bool Crosses(PdfLine piece, double edge) => piece.Left < edge - (3 * piece.Size) && piece.Right > edge;
    }

    private static bool IsProse(List<PdfLine> row) =>
        row.Count > 1 && row.TrueForAll(piece => piece.Text.Length >= MinProseLength);

    private static int ColumnOf(PdfLine piece, double[] edges) => edges.Count(edge => piece.Right > edge);

    private static PdfLine Join(List<PdfLine> row) =>
        row.MaxBy(piece => piece.Text.Length)! with
        {
            Text = string.Join(' ', row.Select(piece => piece.Text)),
            Left = row.Min(piece => piece.Left),
            Right = row.Max(piece => piece.Right),
        };
}

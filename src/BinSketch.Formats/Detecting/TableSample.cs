using System.Globalization;
using BinSketch.Formats.Sets;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>A file's first rows as one dialect cuts them, and how much they look like a table.</summary>
internal sealed class TableSample
{
    private readonly string[] _names = [];

    public TableSample(IEnumerable<Row> rows, Dialect dialect, ImportOptions options)
    {
        Dialect = dialect;
        try
        {
            long size = 0;
            var filled = rows.Where(row => row.UsedWidth > 0);
            var table = options.HeaderRow is { } number ? HeaderRow.From(filled, number) : filled;
            foreach (var row in table.Take(LineSample.MaxRecords))
            {
                Rows.Add(row);
                size += row.Cells.Sum(cell => cell.Length + 1L);
                var isPastTitles = Rows.Count > HeaderSearch.MaxTitleRows;
                if (size > LineSample.MaxBytes && (isPastTitles || size > 8 * LineSample.MaxBytes))
                {
                    break;
                }
            }
        }
        catch (BinSketchException error)
        {
            // The dialect may be the wrong one. If the file itself is at fault, reading it will throw again.
            Fault = error;
        }

        if (Rows is [_, .., var last] && RowKinds.IsRowCount(last))
        {
            Rows.RemoveAt(Rows.Count - 1);
        }

        HasRowNames = options.Header is not false && IsHeaderOneShort();
        if (HasRowNames)
        {
            Rows[0] = Rows[0] with { Cells = ["", .. Rows[0].Cells] };
        }

        if (Rows is [])
        {
            return;
        }

        var isAtTop = options.Header is false || options.HeaderRow is not null || HasRowNames;
        (Start, _names) = isAtTop ? (0, Rows[0].Cells) : new HeaderSearch(Rows, options).Find();
        Body = [.. Rows.Skip(Start + 1).SkipWhile(RowKinds.IsRule)];
        Width = _names.Length;
        var named = NamedWidth;
        var regular = Body.Count(row => row.Cells.Length == Width || row.UsedWidth == named);
        Regularity = Body.Count == 0 ? 0 : regular / (double)Body.Count;
        var names = options.Header is false ? 0 : HeaderSearch.CountKnownNames(_names, options);
        HasNamedColumns = names == 2 || (names == 1 && (Body.Count == 0 || Regularity >= 0.5));
    }

    public Dialect Dialect { get; }

    public List<Row> Rows { get; } = [];

    /// <summary>The error that ended the sample early, if any.</summary>
    public BinSketchException? Fault { get; }

    /// <summary>The index of the table's first row. The rows above a stated header are not in the sample.</summary>
    public int Start { get; }

    /// <summary>The rows after the one at <see cref="Start"/>, without any rule of dashes.</summary>
    public List<Row> Body { get; } = [];

    public int Width { get; }

    /// <summary>The share of the body that is as wide as the first row.</summary>
    public double Regularity { get; }

    /// <summary>Whether the first row names the id or the text column.</summary>
    public bool HasNamedColumns { get; }

    /// <summary>Whether the rows are of one width. One in ten may be damaged.</summary>
    public bool IsRectangular => Width > 1 && Regularity >= 0.9;

    /// <summary>
    /// Whether the header has no cell above the rows' names, as R writes it. The sample has an empty one there.
    /// </summary>
    public bool HasRowNames { get; }

    /// <summary>Whether the first row is 0, 1, 2 and so on, as pandas names columns that have no names.</summary>
    public bool HasPositions =>
        IsRectangular
        && (Header is ["", .. var named] ? named : Header) is { Length: >= 3 } names
        && names.Index().All(name => name.Item == name.Index.ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// Whether the rows are of one width only through empty cells at their ends, as baskets in a spreadsheet are.
    /// </summary>
    public bool IsPadded =>
        IsRectangular
        && (HasPositions ? Body : Rows).TrueForAll(row => row.FilledCells == row.UsedWidth)
        && Rows.DistinctBy(row => row.UsedWidth).Count() > 1;

    /// <summary>Whether each row has a string of bits, or is bits in cells with perhaps a name before them.</summary>
    public bool HoldsBits => Body.Count > 0 && Regularity >= 0.9 && Body.TrueForAll(IsOfBits);

    /// <summary>The share of rows that the delimiter splits.</summary>
    public double SplitShare => Rows.Count == 0 ? 0 : Rows.Count(row => row.Cells.Length > 1) / (double)Rows.Count;

    /// <summary>Higher for the delimiter that explains the file better.</summary>
    public double Score =>
        (HasNamedColumns && Width > 1 ? 4 : 0) + ((IsRectangular ? 1 + Regularity : SplitShare) * (1 - (CutShare / 2)));

    /// <summary>The cells of the first row, without the mark that makes a header a comment.</summary>
    public string[] Header => [.. _names.Select((cell, i) => i == 0 ? HeaderSearch.WithoutCommentMark(cell) : cell)];

    /// <summary>The number of cells of the <see cref="Header"/>, up to the last that is not empty.</summary>
    public int NamedWidth => Array.FindLastIndex(_names, name => name.Length > 0) + 1;

    /// <summary>The share of rows in which the delimiter is inside the quotes of what should be one cell.</summary>
    private double CutShare => Rows.Count == 0 ? 0 : Rows.Count(IsCutInsideQuotes) / (double)Rows.Count;

    /// <summary>A column's cells that are not empty.</summary>
    public static List<string> Values(IEnumerable<Row> rows, int column) =>
        [
            .. rows.Where(row => column < row.Cells.Length && row.Cells[column].Length > 0)
                .Select(row => row.Cells[column]),
        ];

    public static bool IsOfBits(Row row) =>
        row.Cells.Any(ColumnSample.IsBitString)
        || (row.UsedWidth >= 3 && row.Cells[(row.UsedWidth > 5 ? 1 : 0)..row.UsedWidth].All(BitsReader.IsBit));

    private bool IsCutInsideQuotes(Row row) =>
        row.Misquoted
        || (
            (row.HasLooseQuote || Dialect.Quoting == Quoting.None)
            && row.Cells.Count(cell => cell.Count('"') % 2 == 1) > 1
        );

    private bool IsHeaderOneShort()
    {
        if (Rows is not [var header, var first, ..] || header.FilledCells < header.Cells.Length)
        {
            return false;
        }

        // Without quotes or row numbers, a text with a delimiter in every row would look the same.
        var body = Rows[1..];
        var isQuoted = header.QuotedCells == header.Cells.Length && (first.QuotedCells > 0 || Prose.IsNumber(first[0]));
        var isNumbered =
            Dialect.Delimiter is "\t" or " "
            && body.Count >= 3
            && body.Index().All(row => row.Item[0] == $"{row.Index + 1}");
        return (isQuoted || isNumbered)
            && body.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1)
            && body.Exists(row => row.UsedWidth > header.Cells.Length)
            && body.DistinctBy(row => row[0]).Count() == body.Count;
    }
}

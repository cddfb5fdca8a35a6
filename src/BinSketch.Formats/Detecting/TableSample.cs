using System.Globalization;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Sets;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>A file's first rows as one dialect cuts them, and how much they look like a table.</summary>
internal sealed class TableSample
{
    private const int MaxTitleRows = 20;

    private readonly ImportOptions _options;

    public TableSample(IEnumerable<Row> rows, Dialect dialect, ImportOptions options)
    {
        Dialect = dialect;
        _options = options;
        try
        {
            long size = 0;
            foreach (var row in rows.Where(row => row.UsedWidth > 0).Take(LineSample.MaxRecords))
            {
                Rows.Add(row);
                size += row.Cells.Sum(cell => cell.Length + 1L);
                if (size > LineSample.MaxBytes && (Rows.Count > MaxTitleRows || size > 8 * LineSample.MaxBytes))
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

        HasRowNames = options.Header is not false && IsHeaderOneShort();
        if (HasRowNames)
        {
            Rows[0] = Rows[0] with { Cells = ["", .. Rows[0].Cells] };
        }

        var usualWidth = Rows.CountBy(row => row.Cells.Length)
            .OrderBy(count => (count.Value, count.Key))
            .LastOrDefault()
            .Key;
        var titles = Enumerable
            .Range(0, Math.Clamp(Rows.Count - 1, 0, MaxTitleRows))
            .TakeWhile(i => IsTitle(i, usualWidth))
            .Count();
        var rowWithBothNames = Rows.Take(MaxTitleRows).Select(CountKnownNames).ToList().IndexOf(2);
        if (options.Header is not false)
        {
            Start = rowWithBothNames >= 0 ? rowWithBothNames : titles;
        }

        Body = [.. Rows.Skip(Start + 1)];
        var first = Rows.ElementAtOrDefault(Start);
        if (first is null)
        {
            return;
        }

        Width = first.Cells.Length;
        var regular = Body.Count(row =>
            row.Cells.Length == Width || (row.Cells.Length >= first.UsedWidth && row.UsedWidth == first.UsedWidth)
        );
        Regularity = Body.Count == 0 ? 0 : regular / (double)Body.Count;
        var names = options.Header is false ? 0 : CountKnownNames(first);
        HasNamedColumns = names == 2 || (names == 1 && (Body.Count == 0 || Regularity >= 0.5));
    }

    public Dialect Dialect { get; }

    public List<Row> Rows { get; } = [];

    /// <summary>The error that ended the sample early, if any.</summary>
    public BinSketchException? Fault { get; }

    /// <summary>The index of the table's first row, below any title.</summary>
    public int Start { get; }

    /// <summary>The rows after the one at <see cref="Start"/>.</summary>
    public List<Row> Body { get; }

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
    public double Score => (HasNamedColumns && Width > 1 ? 4 : 0) + (IsRectangular ? 1 + Regularity : SplitShare);

    /// <summary>The cells of the first row, without the mark that makes a header a comment.</summary>
    public string[] Header => [.. Rows[Start].Cells.Select((cell, i) => i == 0 ? WithoutCommentMark(cell) : cell)];

    /// <summary>A column's cells that are not empty.</summary>
    public static List<string> Values(IEnumerable<Row> rows, int column) =>
        [
            .. rows.Where(row => column < row.Cells.Length && row.Cells[column].Length > 0)
                .Select(row => row.Cells[column]),
        ];

    public static bool IsOfBits(Row row) =>
        row.Cells.Any(ColumnSample.IsBitString)
        || (row.UsedWidth >= 3 && row.Cells[(row.UsedWidth > 5 ? 1 : 0)..row.UsedWidth].All(BitsReader.IsBit));

    /// <summary>A number stands for a column's place, so a cell that equals it is no sign of a header.</summary>
    private static bool IsName(string cell, string name) =>
        ColumnName.Same(WithoutCommentMark(cell), name) && !Prose.IsNumber(name);

    private static string WithoutCommentMark(string cell) =>
        cell is ['#', ' ', _, ..] || ColumnName.Same(cell, "#id") ? cell[1..].Trim() : cell;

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

    /// <summary>How many of the id column and the text column a row names: 0, 1 or 2.</summary>
    private int CountKnownNames(Row row) =>
        (row.Cells.Any(cell => IsName(cell, _options.IdColumn ?? ColumnName.Id)) ? 1 : 0)
        + (row.Cells.Any(cell => IsName(cell, _options.TextColumn ?? _options.ItemsColumn ?? ColumnName.Text)) ? 1 : 0);

    /// <summary>A title has one cell, or is narrower than the table and set off by a gap, or is a comment.</summary>
    private bool IsTitle(int index, int usualWidth)
    {
        var row = Rows[index];
        var next = Rows[index + 1];
        var gap = next.Line > row.LastLine + 1;
        if (CountKnownNames(row) > 0 || HasRowNames)
        {
            return false;
        }

        var nextIsHeader = CountKnownNames(next) > 0;
        if (usualWidth == 1)
        {
            return nextIsHeader && (index == 0 || gap);
        }

        var isSingleCell = row.UsedWidth == 1 && (row.Cells.Length == 1 || next.UsedWidth > 1 || gap || usualWidth > 2);
        var isComment = row.Cells[0] is ['#', _, ..] && (row.Cells.Length != usualWidth || nextIsHeader);
        var isSetOff = gap && (nextIsHeader || 2 * row.UsedWidth <= usualWidth);
        return isSingleCell || isComment || isSetOff;
    }
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>A file's first rows as one dialect cuts them, and how much they look like a table.</summary>
internal sealed class TableSample
{
    private const int MaxTitleRows = 20;

    private readonly ImportOptions _options;

    public TableSample(TextFile file, Dialect dialect, ImportOptions options, CancellationToken cancellation)
    {
        Dialect = dialect;
        _options = options;
        try
        {
            long size = 0;
            var limits = file.Limits with
            {
                MaxLineBytes = Math.Min(file.Limits.MaxLineBytes, 8 * LineSample.MaxBytes),
            };
            foreach (var row in RowReader.Read(file, dialect, limits, cancellation).Take(LineSample.MaxRecords))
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
            // The fault may be this dialect's. If it is the file's, reading meets it again.
            Fault = error;
        }

        var usual = Rows.CountBy(row => row.Cells.Length)
            .OrderBy(count => (count.Value, count.Key))
            .LastOrDefault()
            .Key;
        var titles = Enumerable
            .Range(0, Math.Clamp(Rows.Count - 1, 0, MaxTitleRows))
            .TakeWhile(i => IsTitle(i, usual))
            .Count();
        var named = Rows.Take(MaxTitleRows).Select(Names).ToList().IndexOf(2);
        Start =
            options.Header is false ? 0
            : named >= 0 ? named
            : titles;
        Body = [.. Rows.Skip(Start + 1)];
        var first = Rows.ElementAtOrDefault(Start);
        Width = first?.Cells.Length ?? 0;
        Regularity =
            Body.Count == 0
                ? 0
                : Body.Count(row =>
                    row.Cells.Length == Width || (row.Cells.Length >= first!.Used && row.Used == first.Used)
                ) / (double)Body.Count;
        IsNamed =
            first is not null
            && options.Header is not false
            && Names(first) is > 0 and var names
            && (names == 2 || Body.Count == 0 || Regularity >= 0.5);
    }

    public Dialect Dialect { get; }

    public List<Row> Rows { get; } = [];

    /// <summary>What ended the sample early.</summary>
    public BinSketchException? Fault { get; }

    /// <summary>Which row is the first of the table, below any title.</summary>
    public int Start { get; }

    /// <summary>The rows after that one.</summary>
    public List<Row> Body { get; }

    public int Width { get; }

    /// <summary>The share of the body that is as wide as the first row.</summary>
    public double Regularity { get; }

    /// <summary>Whether the first row names the id or the text column.</summary>
    public bool IsNamed { get; }

    /// <summary>Whether the rows are of one width. One in ten may be damaged.</summary>
    public bool IsRectangular => Width > 1 && Regularity >= 0.9;

    /// <summary>The share of rows that the delimiter splits.</summary>
    public double SplitShare => Rows.Count == 0 ? 0 : Rows.Count(row => row.Cells.Length > 1) / (double)Rows.Count;

    /// <summary>Higher for the delimiter that explains the file better.</summary>
    public double Score => (IsNamed && Width > 1 ? 4 : 0) + (IsRectangular ? 1 + Regularity : SplitShare);

    /// <summary>The cells of the first row, without the mark that makes a header a comment.</summary>
    public string[] Header => [.. Rows[Start].Cells.Select((cell, i) => i == 0 ? Unmarked(cell) : cell)];

    /// <summary>A column's cells that are not empty.</summary>
    public static List<string> Values(IEnumerable<Row> rows, int column) =>
        [
            .. rows.Where(row => column < row.Cells.Length && row.Cells[column].Length > 0)
                .Select(row => row.Cells[column]),
        ];

    private static string Unmarked(string cell) =>
        cell is ['#', ' ', _, ..] || ColumnName.Same(cell, "#id") ? cell[1..].Trim() : cell;

    private int Names(Row row) =>
        (row.Cells.Any(cell => ColumnName.Same(Unmarked(cell), _options.IdColumn ?? ColumnName.Id)) ? 1 : 0)
        + (row.Cells.Any(cell => ColumnName.Same(Unmarked(cell), _options.TextColumn ?? ColumnName.Text)) ? 1 : 0);

    /// <summary>A title has one cell, or is narrower than the table and set off by a gap, or is a comment.</summary>
    private bool IsTitle(int index, int usual)
    {
        var row = Rows[index];
        var next = Rows[index + 1];
        var gap = next.Line > row.LastLine + 1;
        return Names(row) == 0
            && (
                usual == 1
                    ? Names(next) > 0 && (index == 0 || gap)
                    : (row.Used == 1 && (row.Cells.Length == 1 || next.Used > 1 || gap || usual > 2))
                        || (row.Cells[0] is ['#', _, ..] && (row.Cells.Length != usual || Names(next) > 0))
                        || (gap && Names(next) > 0)
                        || (gap && 2 * row.Used <= usual)
            );
    }
}

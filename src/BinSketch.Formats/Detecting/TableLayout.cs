using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Finds a table's header, and tells its records from the other rows.</summary>
internal sealed partial class TableLayout
{
    private const int MinRowsOfNumbers = 5;

    private readonly RowSource _rows;
    private readonly List<Notice> _notes;
    private readonly string[] _names;
    private readonly string[]? _headerRow;
    private readonly LineLayout _layout;

    /// <summary>Whether the caller has said what the first row is, and so that every other is a record.</summary>
    private readonly bool _isStated;

    /// <param name="rows">All rows.</param>
    /// <param name="table">The first of them, of which there is at least one.</param>
    /// <param name="options">The caller's choices.</param>
    /// <param name="notes">Receives what was guessed, now and during a reading.</param>
    public TableLayout(RowSource rows, TableSample table, ImportOptions options, List<Notice> notes)
    {
        _rows = rows;
        _notes = notes;
        _isStated = options.Header is not null;
        var first = table.Rows[table.Start];
        var hasHeader = options.Header ?? GuessHeader(table, options);
        if (table.Start > 0)
        {
            notes.Add(
                NoticeCode.HeaderGuessed,
                $"What stands above line {first.Line} was skipped as a title. Set {Set("header", "false")} to read "
                    + $"every row."
            );
        }

        var body = hasHeader ? table.Body : table.Rows;
        var width = Math.Max(
            first.UsedWidth,
            Math.Min(table.Width, body.Select(row => row.UsedWidth).DefaultIfEmpty().Max())
        );
        _names = hasHeader ? table.Header[..width] : [.. Enumerable.Repeat("", width)];
        _headerRow = hasHeader && first.Cells.Length > 1 ? first.Cells : null;
        _layout = new(table.Dialect.Delimiter, HeaderLines: hasHeader ? EndOfHeader(first, body) : first.Line - 1);
    }

    public IRecordReader Reader(ImportOptions options, ReadLimits limits)
    {
        var columns = new Columns(_names, options);
        if (columns.HasRowNumbers && !options.MetadataColumns.Contains(columns.Names[0]))
        {
            _notes.Add(
                NoticeCode.ColumnsGuessed,
                $"The first column has no name, so it was kept as metadata. Set {Set("idColumn", "1")} if it holds the "
                    + $"ids."
            );
        }

        return new TableReader(Records, _layout, columns, limits);
    }

    private static bool NamesAColumn(Row row, ImportOptions options) =>
        options.NamedColumns().Any(name => !Prose.IsNumber(name) && row.Cells.Any(cell => ColumnName.Same(cell, name)));

    /// <summary>The dashes below the header of a table in Markdown or from an SQL shell.</summary>
    private static bool IsRule(Row row) =>
        row.Cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-:+= ")) && row.Cells.Any(cell => cell.Length > 2);

    /// <summary>
    /// Whether a row has no number in any column of numbers, but words such as units in half of them.
    /// </summary>
    private static bool IsWordsAboveNumbers(Row row, List<Row> below)
    {
        var cells = Enumerable
            .Range(0, Math.Min(row.Cells.Length, 200))
            .Where(column =>
                TableSample.Values(below, column) is { Count: >= MinRowsOfNumbers } values
                && values.TrueForAll(Prose.IsNumber)
            )
            .Select(column => row[column])
            .ToList();
        var words = cells.Count(cell => !MissingValue().IsMatch(cell));
        return words > 0
            && 2 * words >= cells.Count
            && !cells.Exists(cell => cell.Length > 0 && (char.IsAsciiDigit(cell[0]) || Prose.IsNumber(cell)));
    }

    /// <summary>A row of units in which no column has one. A dash that the rows below use too is a value.</summary>
    private static bool IsUnitless(Row row, List<Row> below) =>
        row.Cells.All(cell => cell is "" or "-")
        && row.Cells.Count("-") > 1
        && below.Count >= MinRowsOfNumbers
        && !below.Exists(other => other.Cells.Contains("-"));

    private static bool IsTotal(Row row)
    {
        var filled = Array.FindAll(row.Cells, cell => cell.Length > 0);
        var words = Array.FindAll(filled, cell => !Amount().IsMatch(cell));
        return words is [var label]
            && (
                RowCount().IsMatch(label)
                || (TotalLabel().IsMatch(label) && row.Cells.Length > 1 && (filled.Length > 1 || row[0] == label))
            );
    }

    [GeneratedRegex(@"^(|n/?a|nan|null|none|unknown|missing|[?.\-–]+|#.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex MissingValue();

    [GeneratedRegex(@"^[\p{Sc}+\-(]{0,2} ?\d")]
    private static partial Regex Amount();

    [GeneratedRegex(
        @"^(((grand|overall|sub) ?)?(totals?|sum)|total (g[eé]n[eé]ral|geral)|totale|totaal|summe"
            + @"|gesamt(summe|ergebnis)?|suma|razem|итого|всего|合计|合計|总计|総計)\b[ :]*(\(.*\)|\d.*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();

    [GeneratedRegex(@"^(\(\d+ rows?( affected)?\)|total:? \d+ \w+)$", RegexOptions.IgnoreCase)]
    private static partial Regex RowCount();

    private bool GuessHeader(TableSample table, ImportOptions options)
    {
        var first = table.Rows[table.Start];
        if (NamesAColumn(first, options))
        {
            return true;
        }

        var evidence = HeaderEvidence.Of(table);
        if (evidence is null)
        {
            _notes.Add(
                NoticeCode.HeaderGuessed,
                $"{Line(first.Line)} was read as the names of the columns. Set {Set("header", "false")} if it is data."
            );
        }

        var oftenHasNone =
            options.Format is FileFormat.Bits or FileFormat.Long || table.HoldsBits || table.Dialect.Delimiter == "::";
        return evidence is not false || oftenHasNone
            ? evidence ?? true
            : throw BinSketchException.Invalid(
                NoticeCode.AmbiguousFile,
                $"{Line(first.Line)}: The first row looks like data, not like the names of columns. Set "
                    + $"{Set("header", "false")} if it is data, or {Set("header", "true")}."
            );
    }

    /// <summary>A header may go on for two more rows, as with units, or the questions of a survey.</summary>
    private long EndOfHeader(Row first, List<Row> body)
    {
        var count = Enumerable
            .Range(1, Math.Min(2, body.Count))
            .LastOrDefault(rows => body[..rows].TrueForAll(row => ContinuesHeader(row, body[rows..])));
        foreach (var row in body[..count])
        {
            Note(row, "a second row of the header");
        }

        return count == 0 || _isStated ? first.LastLine : body[count - 1].LastLine;
    }

    private bool ContinuesHeader(Row row, List<Row> below) =>
        IsRule(row)
        || (
            _names.Length > 1
            && !IsHeaderAgain(row)
            && (
                IsWordsAboveNumbers(row, below)
                || IsUnitless(row, below)
                || row.Cells.Zip(_names).All(pair => ColumnName.Same(pair.First, pair.Second))
            )
        );

    /// <summary>Joining files repeats their header.</summary>
    private bool IsHeaderAgain(Row row) => _headerRow is not null && row.Cells.AsSpan().SequenceEqual(_headerRow);

    private void Note(Row row, string what) =>
        _notes.Add(
            NoticeCode.HeaderGuessed,
            _isStated
                ? (Wording)
                    $"{Line(row.Line)} was read as a record, but looks like {what}. Remove {Option("header")} to skip "
                    + $"it."
                : $"{Line(row.Line)} was skipped as {what}. Set {Set("header", "true")} if it is a record."
        );

    /// <summary>Stays one row behind, as only the last can hold totals.</summary>
    private IEnumerable<Row> Records(CancellationToken cancellation)
    {
        Row? last = null;

        foreach (var row in _rows(cancellation).Where(row => row.Line > _layout.HeaderLines && !IsHeaderAgain(row)))
        {
            if (last is not null)
            {
                yield return last;
            }

            last = row;
        }

        var isTotal = last is not null && IsTotal(last);
        if (isTotal)
        {
            Note(last!, "a row of totals");
        }

        if (last is not null && (!isTotal || _isStated))
        {
            yield return last;
        }
    }
}

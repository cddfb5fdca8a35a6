using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Finds a table's header, and tells its records from the other rows.</summary>
internal sealed class TableLayout
{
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
        var hasHeader = options.HeaderRow is not null || (options.Header ?? GuessHeader(table, options));
        if (table.Start > 0)
        {
            notes.Add(
                NoticeCode.HeaderGuessed,
                $"What stands above row {HeaderRow.NumberOf(first, table.Rows[..table.Start])} was skipped as a title. "
                    + $"Set {Option("headerRow")} if another row names the columns, or {Set("header", "false")} to "
                    + $"read every row."
            );
        }

        var body = hasHeader ? table.Rows[(table.Start + 1)..] : table.Rows;
        var width = Math.Max(
            table.NamedWidth,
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

    private static bool NamesAColumn(string[] cells, ImportOptions options) =>
        options.NamedColumns().Any(name => !Prose.IsNumber(name) && cells.Any(cell => ColumnName.Same(cell, name)));

    private bool GuessHeader(TableSample table, ImportOptions options)
    {
        var first = table.Rows[table.Start];
        if (NamesAColumn(table.Header, options))
        {
            return true;
        }

        var evidence = HeaderEvidence.Of(table);
        var hasColons = table.Dialect.Delimiter == "::";
        if (hasColons && options.Delimiter is null && evidence is not false && !HeaderEvidence.IsStrong(table))
        {
            _notes.Add(
                NoticeCode.HeaderGuessed,
                $"{Line(first.Line)} was read as a record. Set {Set("header", "true")} if it names the columns."
            );
            return false;
        }

        if (evidence is null)
        {
            _notes.Add(
                NoticeCode.HeaderGuessed,
                $"{Line(first.Line)} was read as the names of the columns. Set {Set("header", "false")} if it is data, "
                    + $"or {Option("headerRow")} if a later row has the names."
            );
        }

        var oftenHasNone = options.Format is FileFormat.Bits or FileFormat.Long || table.HoldsBits || hasColons;
        return evidence is not false || oftenHasNone
            ? evidence ?? true
            : throw BinSketchException.Invalid(
                NoticeCode.AmbiguousFile,
                $"{Line(first.Line)}: The first row looks like data, not like the names of columns. Set "
                    + $"{Set("header", "false")} if it is data, or {Set("header", "true")}, or {Option("headerRow")} "
                    + $"if a later row has the names."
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
        RowKinds.IsRule(row)
        || (_names.Length > 1 && !IsHeaderAgain(row) && RowKinds.DescribesColumns(row, _names, below));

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

        var isTotal = last is not null && RowKinds.IsTotal(last);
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

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Formats.Tables;
using BinSketch.Formats.Workbooks;

namespace BinSketch.Formats.Kinds;

/// <summary>A delimited table. The formats csv, bits and long differ only in what its rows mean.</summary>
internal sealed class TableKind(FileFormat format)
    : FileKind(format, [.. OnColumns, "header", "headerRow", "delimiter", "encoding"])
{
    public static RowSource RowsOf(TextFile text, Dialect dialect) =>
        cancellation => RowParser.Read(text, dialect, text.Limits, cancellation);

    /// <summary>
    /// The rows as they are written. A header that has no cell above the rows' names gets an empty one.
    /// </summary>
    public static GridTable GridOf(TextFile text, TableSample table, IRecordReader reader)
    {
        var source = RowsOf(text, table.Dialect);
        var header = table.HasRowNames ? table.Rows[0] : null;
        return new GridTable(cancellation => source(cancellation).Select(AsSheetRow), reader.Layout)
        {
            Delimiter = table.Dialect.Delimiter,
            IsUnmarkedText = text.IsUnmarkedUtf8,
        };

        SheetRow AsSheetRow(Row row) =>
            new(row.Line, SourceTable.AsCells(row.Line == header?.Line ? header.Cells : row.Cells));
    }

    public override Reading Open(Probe probe)
    {
        var table = probe.Table;
        if (table.Rows is [])
        {
            return table.Fault is null ? Reading.OfText(probe.Text, Format, new BlankReader()) : throw table.Fault;
        }

        if (table.Dialect.Quoting == Quoting.Backslash)
        {
            probe.Notes.Add(NoticeCode.FormatGuessed, "A backslash before a quote was read as an escape.");
        }

        var layout = new TableLayout(RowsOf(probe.Text, table.Dialect), table, probe.Options, probe.Notes);
        var (reader, meaning) = new TableReading(probe, options => layout.Reader(options, probe.Limits)).Open(
            probe.Options
        );
        var grid = GridOf(probe.Text, table, reader);
        var filler = new DelimitedFiller(probe.Text, table.Dialect, grid);
        var editor = new DelimitedEditor(probe.Text, table.Dialect, reader);
        return Reading.OfText(probe.Text, meaning ?? Format, reader, filler: filler, editor: editor) with
        {
            Grid = grid,
        };
    }
}

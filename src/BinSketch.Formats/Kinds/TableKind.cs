using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Kinds;

/// <summary>A delimited table. The formats csv, bits and long differ only in what its rows mean.</summary>
internal sealed class TableKind(FileFormat format) : FileKind(format, [.. OnColumns, "header", "delimiter", "encoding"])
{
    public static RowSource RowsOf(TextFile text, Dialect dialect) =>
        cancellation => RowParser.Read(text, dialect, text.Limits, cancellation);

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
        return Reading.OfText(probe.Text, meaning ?? Format, reader);
    }
}

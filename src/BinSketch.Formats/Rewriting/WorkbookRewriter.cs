using System.Text;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Workbooks;
using BinSketch.Wire.Results;

namespace BinSketch.Formats.Rewriting;

/// <summary>Writes a sheet without some of its rows, as CSV.</summary>
internal sealed class WorkbookRewriter(Workbook sheet, IRecordReader reader) : Rewriter(FileFormat.Xlsx)
{
    public override FileFormat OutputFormat => FileFormat.Csv;

    private LineLayout Layout => reader.Layout;

    public override void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation) =>
        Join(target, [(this, dropped)], cancellation);

    protected override string? Mismatch(Rewriter next) => Layout.Mismatch(((WorkbookRewriter)next).Layout);

    protected override void Join(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation)
    {
        // Without a byte-order mark, Excel takes UTF-8 for the system's code page.
        var needsMark = parts.Any(part => !((WorkbookRewriter)part.Rewriter).IsAscii(cancellation));
        using var text = new StreamWriter(target, new UTF8Encoding(needsMark), leaveOpen: true);
        foreach (var (index, (rewriter, dropped)) in parts.Index())
        {
            ((WorkbookRewriter)rewriter).Append(text, dropped, withHeader: index == 0, cancellation);
        }
    }

    private bool IsAscii(CancellationToken cancellation) =>
        sheet.Read(cancellation).All(row => Array.TrueForAll(row.Cells, cell => Ascii.IsValid(cell)));

    private void Append(
        StreamWriter text,
        IEnumerable<RecordPlace> dropped,
        bool withHeader,
        CancellationToken cancellation
    )
    {
        var lines = reader.RowsOf(dropped, cancellation).Select(place => place.Line).ToHashSet();
        var skipped = withHeader ? 0 : Layout.HeaderLines;
        foreach (var row in sheet.Read(cancellation).Where(row => row.Line > skipped && !lines.Contains(row.Line)))
        {
            text.Write(string.Join(',', row.Cells.Select(ResultCsv.ValueCell)));
            text.Write("\r\n");
        }
    }
}

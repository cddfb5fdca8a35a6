using System.Xml;
using BinSketch.Formats.Workbooks.Writing;
using ExcelDataReader;
using NPOI.SS.UserModel;

namespace BinSketch.Formats.Workbooks.Xls;

/// <summary>
/// Carries over the workbooks that NPOI does not open: those of Excel 95 and earlier, which some programs still export,
/// and protected ones that need no password. Their library gives values, number formats, widths and merged cells.
/// </summary>
internal static class OldXlsConverter
{
    public static void Write(byte[] content, Stream target, CancellationToken cancellation)
    {
        using var book = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(content));
        var styles = new StyleTable();
        using var writer = new WorkbookWriter(target, styles);
        do
        {
            writer.AddSheet(book.Name ?? "Sheet", book.VisibleState is null or "visible", xml =>
            {
                WriteRows(book, xml, styles, cancellation);
                return [];
            });
        } while (book.NextResult());

        writer.Finish(startsIn1904: false, definedNames: []);
    }

    private static void WriteRows(
        IExcelDataReader book,
        XmlWriter xml,
        StyleTable styles,
        CancellationToken cancellation
    )
    {
        if (book.FieldCount > XlsSheet.MaxColumns)
        {
            throw Package.Damaged();
        }

        var columns = Enumerable
            .Range(0, book.FieldCount)
            .Select(index => new SheetColumn(index + 1, book.GetColumnWidth(index)));
        var sheet = new SheetWriter(xml, [.. columns], frozen: (0, 0));
        for (var row = 1; book.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            sheet.StartRow(row);
            for (var index = 0; index < book.FieldCount; index++)
            {
                if ((book.GetCellError(index) ?? book.GetValue(index)) is { } value)
                {
                    WriteCell(sheet, index + 1, styles.OfFormat(book.GetNumberFormatString(index)), value);
                }
            }
        }

        sheet.Finish(
            book.MergeCells.Select(range =>
                CellRange.Between((range.FromRow + 1, range.FromColumn + 1), (range.ToRow + 1, range.ToColumn + 1))
            )
        );
    }

    private static void WriteCell(SheetWriter sheet, int column, int style, object value)
    {
        if (value is string text)
        {
            sheet.WriteText(column, style, text);
        }
        else if (value is CellError error)
        {
            sheet.Write(new SavedCell(column, "e", style, FormulaError.ForInt((int)error).String, Formula: null));
        }
        else if (value is bool flag)
        {
            sheet.Write(new SavedCell(column, "b", style, flag ? "1" : "0", Formula: null));
        }
        else
        {
            var number = value switch
            {
                DateTime time => new SerialDates(StartsIn1904: false).DaysOf(time),
                TimeSpan span => span.TotalDays,
                _ => Convert.ToDouble(value, provider: null),
            };
            sheet.WriteNumber(column, style, number);
        }
    }
}

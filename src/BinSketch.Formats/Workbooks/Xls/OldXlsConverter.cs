using BinSketch.Formats.Workbooks.Writing;
using ExcelDataReader;

namespace BinSketch.Formats.Workbooks.Xls;

/// <summary>
/// Carries over the values and number formats of the workbooks that NPOI does not open: those of Excel 95 and earlier,
/// which some programs still export, and protected ones that need no password. Their library gives no formulas, and
/// gives an error as an empty cell.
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
                WriteRows(book, new SheetWriter(xml, [], frozen: (0, 0)), styles, cancellation);
                return [];
            });
        } while (book.NextResult());

        writer.Finish(startsIn1904: false, definedNames: []);
    }

    private static void WriteRows(
        IExcelDataReader book,
        SheetWriter sheet,
        StyleTable styles,
        CancellationToken cancellation
    )
    {
        if (book.FieldCount > XlsSheet.MaxColumns)
        {
            throw Package.Damaged();
        }

        for (var row = 1; book.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            sheet.StartRow(row);
            for (var index = 0; index < book.FieldCount; index++)
            {
                if (book.GetValue(index) is { } value)
                {
                    WriteCell(sheet, index + 1, styles.OfFormat(book.GetNumberFormatString(index)), value);
                }
            }
        }

        sheet.Finish();
    }

    private static void WriteCell(SheetWriter sheet, int column, int style, object value)
    {
        if (value is string text)
        {
            sheet.WriteText(column, style, text);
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

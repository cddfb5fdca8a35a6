using System.Xml;
using System.Xml.Linq;
using BinSketch.Formats.Workbooks.Writing;
using NPOI.HSSF.UserModel;
using NPOI.SS.UserModel;
using NPOI.SS.Util;
using static BinSketch.Formats.Workbooks.Writing.StyleTable;

namespace BinSketch.Formats.Workbooks.Xls;

/// <summary>Carries one sheet of an xls workbook over to an xlsx. The library counts rows and columns from 0.</summary>
internal sealed class XlsSheet(ISheet sheet, XlsStyles styles, CancellationToken cancellation)
{
    public const int MaxColumns = 256;

    private const double WidthOfACharacter = 256;

    /// <summary>Returns the addresses to which the hyperlinks lead.</summary>
    public IReadOnlyList<string> Write(XmlWriter xml)
    {
        var frozen =
            sheet.PaneInformation is { } pane && pane.IsFreezePane()
                ? (pane.HorizontalSplitPosition, pane.VerticalSplitPosition)
                : (0, 0);
        var writer = new SheetWriter(xml, Columns(), frozen);
        for (var index = 0; index <= sheet.LastRowNum; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sheet.GetRow(index) is HSSFRow row)
            {
                // The library calls a height that a person has set "bad".
                writer.StartRow(index + 1, row.RowRecord.BadFontHeight ? row.HeightInPoints : null, row.ZeroHeight);
                row.Cells.OrderBy(cell => cell.ColumnIndex).ToList().ForEach(cell => Write(writer, cell));
            }
        }

        var links = sheet
            .GetHyperlinkList()
            .Where(link => link.Type is HyperlinkType.Url or HyperlinkType.Email)
            .ToList();
        writer.Finish(sheet.MergedRegions.Select(RangeOf), links.Select(ElementOf));
        return links.ConvertAll(link => link.Address ?? "");
    }

    private static CellRange RangeOf(CellRangeAddress range) =>
        CellRange.Between((range.FirstRow + 1, range.FirstColumn + 1), (range.LastRow + 1, range.LastColumn + 1));

    private static XElement ElementOf(IHyperlink link, int index)
    {
        var range = CellRange.Between(
            (link.FirstRow + 1, link.FirstColumn + 1),
            (link.LastRow + 1, link.LastColumn + 1)
        );
        return Element("hyperlink", new XAttribute("ref", range), WorkbookWriter.LinkId(index));
    }

    /// <summary>
    /// Null where only the value is kept: in the later cells of an array, and if it cannot be carried.
    /// </summary>
    private static SavedFormula? FormulaOf(ICell cell)
    {
        if (cell.CellType != CellType.Formula || XlsConverter.FormulaText(() => cell.CellFormula) is not { } text)
        {
            return null;
        }

        if (!cell.IsPartOfArrayFormulaGroup)
        {
            return new SavedFormula(text, Type: null, SharedIndex: null, Range: null);
        }

        var range = RangeOf(cell.ArrayFormulaRange);
        var isFirst = (range.Top, range.Left) == (cell.RowIndex + 1, cell.ColumnIndex + 1);
        return isFirst ? new SavedFormula(text, "array", SharedIndex: null, range.ToString()) : null;
    }

    private List<SheetColumn> Columns()
    {
        var usualWidth = sheet.GetColumnWidth(MaxColumns);
        return
        [
            .. Enumerable
                .Range(0, MaxColumns)
                .Where(index => sheet.GetColumnWidth(index) != usualWidth || sheet.IsColumnHidden(index))
                .Select(index => new SheetColumn(
                    index + 1,
                    sheet.GetColumnWidth(index) / WidthOfACharacter,
                    sheet.IsColumnHidden(index)
                )),
        ];
    }

    private void Write(SheetWriter writer, ICell cell)
    {
        var column = cell.ColumnIndex + 1;
        var style = styles.IndexOf(cell);
        if (cell.CellType == CellType.String)
        {
            writer.WriteText(column, style, cell.StringCellValue);
            return;
        }

        var (type, value) = (cell.CellType == CellType.Formula ? cell.CachedFormulaResultType : cell.CellType) switch
        {
            CellType.Numeric => ("n", XmlConvert.ToString(cell.NumericCellValue)),
            CellType.String => ("str", cell.StringCellValue),
            CellType.Boolean => ("b", cell.BooleanCellValue ? "1" : "0"),
            CellType.Error => ("e", FormulaError.ForInt(cell.ErrorCellValue).String),
            _ => (null, null),
        };
        writer.Write(new SavedCell(column, type, style, value, FormulaOf(cell)));
    }
}

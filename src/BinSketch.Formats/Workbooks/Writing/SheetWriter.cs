using System.Xml;
using System.Xml.Linq;
using static BinSketch.Formats.Workbooks.Writing.StyleTable;

namespace BinSketch.Formats.Workbooks.Writing;

/// <summary>A column of a new sheet.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Width">In characters.</param>
/// <param name="IsHidden">Whether it is hidden.</param>
internal sealed record SheetColumn(int Number, double Width, bool IsHidden = false);

/// <summary>Streams a new worksheet. Rows, and the cells of each, must come in their order.</summary>
internal sealed class SheetWriter
{
    private const int MaxWidth = 255;

    private readonly XmlWriter _xml;
    private int _row;

    /// <param name="xml">An empty part.</param>
    /// <param name="columns">Those that have a width of their own.</param>
    /// <param name="frozen">How many rows and columns stay in view.</param>
    public SheetWriter(XmlWriter xml, IReadOnlyList<SheetColumn> columns, (int Rows, int Columns) frozen)
    {
        _xml = xml;
        xml.WriteStartElement("worksheet", Main.NamespaceName);
        var view = Element("sheetView", new XAttribute("workbookViewId", 0), PaneOf(frozen.Rows, frozen.Columns));
        Element("sheetViews", view).WriteTo(xml);
        if (columns.Count > 0)
        {
            Element("cols", columns.Select(ElementOf)).WriteTo(xml);
        }

        xml.WriteStartElement("sheetData");
    }

    public void StartRow(int number, double? height = null, bool isHidden = false)
    {
        EndRow();
        _row = number;
        _xml.WriteStartElement("row");
        _xml.WriteAttributeString("r", XmlConvert.ToString(number));
        WriteAttribute("ht", height is null ? null : XmlConvert.ToString(height.Value));
        WriteAttribute("customHeight", height is null ? null : "1");
        WriteAttribute("hidden", isHidden ? "1" : null);
    }

    /// <summary>Writes text, which no spreadsheet takes for a number or a formula.</summary>
    public void WriteText(int column, int style, string text)
    {
        StartCell(column, style, "inlineStr");
        _xml.WriteStartElement("is");
        _xml.WriteStartElement("t");
        if (text.AsSpan().Trim().Length < text.Length || text.Contains('\n'))
        {
            _xml.WriteAttributeString("xml", "space", null, "preserve");
        }

        _xml.WriteString(SheetXml.Escape(text));
        _xml.WriteEndElement();
        _xml.WriteEndElement();
        _xml.WriteEndElement();
    }

    public void WriteNumber(int column, int style, double number) =>
        Write(new SavedCell(column, Type: null, style, XmlConvert.ToString(number), Formula: null));

    public void Write(SavedCell cell)
    {
        StartCell(cell.Column, cell.Style, cell.Type);
        if (cell.Formula is { } formula)
        {
            _xml.WriteStartElement("f");
            WriteAttribute("t", formula.Type);
            WriteAttribute("ref", formula.Range);
            _xml.WriteString(SheetXml.Escape(formula.Text));
            _xml.WriteEndElement();
        }

        if (cell.Value is not null)
        {
            _xml.WriteElementString("v", SheetXml.Escape(cell.Value));
        }

        _xml.WriteEndElement();
    }

    /// <summary>Ends the sheet, with its merged cells and the XML elements of its links.</summary>
    public void Finish(IEnumerable<CellRange> merged, params IEnumerable<XElement> hyperlinks)
    {
        EndRow();
        _xml.WriteEndElement();
        XElement[] lists =
        [
            Element("mergeCells", merged.Select(range => Element("mergeCell", new XAttribute("ref", range)))),
            Element("hyperlinks", hyperlinks),
        ];
        foreach (var list in lists.Where(list => list.HasElements))
        {
            list.WriteTo(_xml);
        }

        _xml.WriteEndElement();
    }

    private static XElement ElementOf(SheetColumn column) =>
        Element(
            "col",
            new XAttribute("min", column.Number),
            new XAttribute("max", column.Number),
            new XAttribute("width", Math.Clamp(column.Width, 0, MaxWidth)),
            new XAttribute("customWidth", 1),
            column.IsHidden ? new XAttribute("hidden", 1) : null
        );

    private static XElement? PaneOf(int rows, int columns) =>
        rows + columns == 0
            ? null
            : Element(
                "pane",
                columns > 0 ? new XAttribute("xSplit", columns) : null,
                rows > 0 ? new XAttribute("ySplit", rows) : null,
                new XAttribute("topLeftCell", CellRange.CellName(rows + 1, columns + 1)),
                new XAttribute("activePane", $"{(rows > 0 ? "bottom" : "top")}{(columns > 0 ? "Right" : "Left")}"),
                new XAttribute("state", "frozen")
            );

    private void StartCell(int column, int style, string? type)
    {
        _xml.WriteStartElement("c");
        _xml.WriteAttributeString("r", CellRange.CellName(_row, column));
        WriteAttribute("s", style == 0 ? null : XmlConvert.ToString(style));
        WriteAttribute("t", type);
    }

    private void WriteAttribute(string name, string? value)
    {
        if (value is not null)
        {
            _xml.WriteAttributeString(name, value);
        }
    }

    private void EndRow()
    {
        if (_row > 0)
        {
            _xml.WriteEndElement();
        }
    }
}

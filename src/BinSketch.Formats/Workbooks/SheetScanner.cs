using System.Xml;

namespace BinSketch.Formats.Workbooks;

/// <summary>A cell as its sheet saves it.</summary>
/// <param name="Column">From 1.</param>
/// <param name="Type">The attribute t.</param>
/// <param name="Style">The index of its style.</param>
/// <param name="Value">Its value, or the index of a shared string; null if it has no element for a value.</param>
/// <param name="Formula">Null if it has none.</param>
internal readonly record struct SavedCell(int Column, string? Type, int Style, string? Value, SavedFormula? Formula);

/// <summary>A cell's formula as its sheet saves it.</summary>
/// <param name="Text">Empty if the cell shares the formula of an earlier one.</param>
/// <param name="Type">The attribute t.</param>
/// <param name="SharedIndex">The attribute si.</param>
/// <param name="Range">The attribute ref: the cells that share it, or that hold the values of its array.</param>
internal sealed record SavedFormula(string Text, string? Type, string? SharedIndex, string? Range);

/// <summary>Streams the rows of a worksheet as they are saved.</summary>
internal sealed class SheetScanner : IDisposable
{
    private readonly XmlReader _xml;
    private readonly RowMeter _meter;

    public SheetScanner(Package package, string part) => _xml = package.OpenSheet(part, out _meter);

    /// <summary>The current row's number, from 1.</summary>
    public int Row { get; private set; }

    /// <summary>The current row's cells that have a value or a formula.</summary>
    public List<SavedCell> Cells { get; } = [];

    /// <summary>The merged cells, which a sheet lists after its rows.</summary>
    public List<CellRange> Merged { get; } = [];

    /// <summary>A row or a cell that does not give its position follows the one before it.</summary>
    public static int RowAfter(int previous, string? stated) =>
        (stated is null ? previous + 1 : SheetXml.ParseInt(stated)) is > 0 and var row ? row : throw Package.Damaged();

    /// <inheritdoc cref="RowAfter"/>
    public static int ColumnAfter(int previous, string? stated)
    {
        var letters = stated.AsSpan().TrimEnd("0123456789");
        var column = letters.IsEmpty ? previous + 1 : CellRange.ParseCell(letters).Column;
        return column is > 0 and <= CellRange.MaxColumn ? column : throw Package.Damaged();
    }

    public bool MoveNext() => Package.Guard(FindRow);

    public void Dispose() => _xml.Dispose();

    private bool FindRow()
    {
        while (_xml.Read())
        {
            if (_xml is { NodeType: XmlNodeType.Element, Depth: 2, LocalName: "row" })
            {
                ReadRow();
                return true;
            }

            if (_xml.LocalName == "mergeCell" && CellRange.Parse(_xml.GetAttribute("ref")) is { } merged)
            {
                Merged.Add(merged);
            }
        }

        return false;
    }

    private void ReadRow()
    {
        Row = RowAfter(Row, _xml.GetAttribute("r"));
        _meter.StartRow(Row);
        Cells.Clear();
        var column = 0;
        var hasCells = !_xml.IsEmptyElement;
        while (hasCells && _xml.Read() && _xml.Depth > 2)
        {
            if (_xml is { NodeType: XmlNodeType.Element, Depth: 3, LocalName: "c" })
            {
                column = ColumnAfter(column, _xml.GetAttribute("r"));
                ReadCell(column);
            }
        }
    }

    private void ReadCell(int column)
    {
        if (_xml.IsEmptyElement)
        {
            return;
        }

        var type = _xml.GetAttribute("t");
        var style = _xml.GetAttribute("s") is { Length: > 0 } index ? SheetXml.ParseInt(index) : 0;
        string? value = null;
        SavedFormula? formula = null;
        while (_xml.Read() && _xml.Depth > 3)
        {
            switch (_xml is { NodeType: XmlNodeType.Element, Depth: 4 } ? _xml.LocalName : "")
            {
                case "v":
                    value = SheetXml.ReadText(_xml);
                    break;
                case "is":
                    type = "inlineStr";
                    value = SheetXml.ReadString(_xml);
                    break;
                case "f":
                    formula = ReadFormula();
                    break;
            }
        }

        if (value is { Length: > 0 } || formula is not null)
        {
            Cells.Add(new SavedCell(column, type, style, value, formula));
        }
    }

    private SavedFormula ReadFormula()
    {
        var type = _xml.GetAttribute("t");
        var sharedIndex = _xml.GetAttribute("si");
        var range = _xml.GetAttribute("ref");
        return new SavedFormula(SheetXml.ReadText(_xml), type, sharedIndex, range);
    }
}

using System.Xml.Linq;
using BinSketch.Formats.Workbooks.Writing;
using NPOI.HSSF.UserModel;
using NPOI.SS.UserModel;
using static BinSketch.Formats.Workbooks.Writing.StyleTable;

namespace BinSketch.Formats.Workbooks.Xls;

/// <summary>Carries the styles of an xls workbook over to an xlsx.</summary>
internal sealed class XlsStyles
{
    // The names that xlsx gives to the numbers of xls.
    private static readonly string[] Lines =
    [
        .. "none thin medium dashed dotted thick double hair mediumDashed dashDot".Split(' '),
        .. "mediumDashDot dashDotDot mediumDashDotDot slantDashDot".Split(' '),
    ];
    private static readonly string[] Patterns =
    [
        .. "none solid mediumGray darkGray lightGray darkHorizontal darkVertical darkDown darkUp darkGrid".Split(' '),
        .. "darkTrellis lightHorizontal lightVertical lightDown lightUp lightGrid lightTrellis".Split(' '),
        .. "gray125 gray0625".Split(' '),
    ];
    private static readonly string[] Across =
        "general left center right fill justify centerContinuous distributed".Split(' ');
    private static readonly string[] Down = "top center bottom justify distributed".Split(' ');

    private readonly HSSFWorkbook _book;
    private readonly Dictionary<short, int> _indices = [];

    public XlsStyles(HSSFWorkbook book)
    {
        _book = book;
        Table = new StyleTable(FontOf(0));
    }

    public StyleTable Table { get; }

    /// <summary>Some programs give a cell a style that the workbook lacks. It gets the default one.</summary>
    public int IndexOf(ICell cell)
    {
        var style = XlsConverter.Attempt(() => cell.CellStyle);
        if (style is not null && !_indices.ContainsKey(style.Index))
        {
            _indices[style.Index] = Table.Add(Convert(style));
        }

        return style is null ? 0 : _indices[style.Index];
    }

    private static XAttribute NameOf(string attribute, string[] names, int number) =>
        new(attribute, names.ElementAtOrDefault(number) ?? names[0]);

    private CellStyle Convert(ICellStyle style)
    {
        // The built-in dates are shown as the reader's country writes them, so they keep their numbers.
        var code = XlsConverter.Attempt(style.GetDataFormatString);
        var isBuiltIn = code is null || code == BuiltinFormats.GetBuiltinFormat(style.DataFormat);
        return new CellStyle
        {
            BuiltInFormat = Math.Max(0, (int)style.DataFormat),
            Format = isBuiltIn ? null : code,
            Font = FontOf(style.FontIndex),
            Fill = style.FillPattern == FillPattern.NoFill ? null : FillOf(style),
            Border = Element(
                "border",
                EdgeOf("left", style.BorderLeft, style.LeftBorderColor),
                EdgeOf("right", style.BorderRight, style.RightBorderColor),
                EdgeOf("top", style.BorderTop, style.TopBorderColor),
                EdgeOf("bottom", style.BorderBottom, style.BottomBorderColor)
            ),
            Alignment = Element(
                "alignment",
                NameOf("horizontal", Across, (int)style.Alignment),
                NameOf("vertical", Down, (int)style.VerticalAlignment),
                new XAttribute("textRotation", style.Rotation < 0 ? 90 - style.Rotation : style.Rotation),
                new XAttribute("wrapText", style.WrapText),
                new XAttribute("indent", style.Indention)
            ),
        };
    }

    private XElement? FontOf(short index) =>
        XlsConverter.Attempt(() => _book.GetFontAt(index)) is not { } font
            ? null
            : Element(
                "font",
                font.IsBold ? Element("b") : null,
                font.IsItalic ? Element("i") : null,
                font.IsStrikeout ? Element("strike") : null,
                font.Underline == FontUnderlineType.None ? null : Element("u"),
                Setting("sz", font.FontHeightInPoints),
                ColourOf("color", font.Color),
                Setting("name", SheetXml.Escape(font.FontName))
            );

    private XElement FillOf(ICellStyle style) =>
        Element(
            "fill",
            Element(
                "patternFill",
                NameOf("patternType", Patterns, (int)style.FillPattern),
                ColourOf("fgColor", style.FillForegroundColor),
                ColourOf("bgColor", style.FillBackgroundColor)
            )
        );

    private XElement EdgeOf(string side, BorderStyle line, short colour) =>
        line == BorderStyle.None
            ? Element(side)
            : Element(side, NameOf("style", Lines, (int)line), ColourOf("color", colour));

    /// <summary>Null for the automatic colour. The first eight are in the palette again from 8.</summary>
    private XElement? ColourOf(string name, short index) =>
        _book.Workbook.CustomPalette.GetColor((short)(index < 8 ? index + 8 : index)) is { } rgb
            ? Element(name, new XAttribute("rgb", $"FF{System.Convert.ToHexString(rgb)}"))
            : null;
}

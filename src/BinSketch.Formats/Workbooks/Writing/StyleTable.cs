using System.Xml.Linq;

namespace BinSketch.Formats.Workbooks.Writing;

/// <summary>How a cell looks. Its elements are those of a workbook's styles, and null leaves the default.</summary>
internal sealed record CellStyle
{
    /// <summary>The number of a built-in format, which counts if there is no <see cref="Format"/>.</summary>
    public int BuiltInFormat { get; init; }

    public string? Format { get; init; }

    public XElement? Font { get; init; }

    public XElement? Fill { get; init; }

    public XElement? Border { get; init; }

    public XElement? Alignment { get; init; }
}

/// <summary>Collects the styles of a new workbook.</summary>
internal sealed class StyleTable
{
    public static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const int FirstOwnFormat = 164;

    private readonly OrderedDictionary<string, XElement> _formats = [];
    private readonly OrderedDictionary<string, XElement> _fonts = [];
    private readonly OrderedDictionary<string, XElement> _fills = [];
    private readonly OrderedDictionary<string, XElement> _borders = [];
    private readonly OrderedDictionary<string, XElement> _styles = [];
    private readonly Dictionary<string, int> _stylesByFormat = [];

    /// <param name="font">The workbook's default, in whose characters the widths of columns are counted.</param>
    public StyleTable(XElement? font = null)
    {
        // Excel expects these two fills first.
        IndexIn(_fills, Element("fill", Element("patternFill", new XAttribute("patternType", "none"))));
        IndexIn(_fills, Element("fill", Element("patternFill", new XAttribute("patternType", "gray125"))));
        IndexIn(_borders, Element("border"));
        Add(new CellStyle { Font = font ?? UsualFont(isBold: false) });
    }

    public static XElement Element(string name, params object?[] content) => new(Main + name, content);

    /// <summary>An element whose only content is its attribute val.</summary>
    public static XElement Setting(string name, object value) => Element(name, new XAttribute("val", value));

    public static XElement UsualFont(bool isBold) =>
        Element("font", isBold ? Element("b") : null, Setting("sz", 11), Setting("name", "Calibri"));

    /// <summary>The index of the style that has nothing but a number format. Null is the general format.</summary>
    public int OfFormat(string? format)
    {
        if (format is not null && !_stylesByFormat.ContainsKey(format))
        {
            _stylesByFormat[format] = Add(new CellStyle { Format = format });
        }

        return format is null ? 0 : _stylesByFormat[format];
    }

    /// <summary>Returns the index by which cells name the style.</summary>
    public int Add(CellStyle style)
    {
        var element = Element(
            "xf",
            new XAttribute("numFmtId", style.Format is null ? style.BuiltInFormat : IdOf(style.Format)),
            new XAttribute("fontId", IndexIn(_fonts, style.Font)),
            new XAttribute("fillId", IndexIn(_fills, style.Fill)),
            new XAttribute("borderId", IndexIn(_borders, style.Border)),
            new XAttribute("xfId", 0),
            "NumberFormat Font Fill Border Alignment".Split(' ').Select(part => new XAttribute($"apply{part}", 1)),
            style.Alignment
        );
        return IndexIn(_styles, element);
    }

    public XElement ToXml()
    {
        var plain = Element("xf", "numFmtId fontId fillId borderId".Split(' ').Select(id => new XAttribute(id, 0)));
        var normal = Element(
            "cellStyle",
            new XAttribute("name", "Normal"),
            new XAttribute("xfId", 0),
            new XAttribute("builtinId", 0)
        );
        return Element(
            "styleSheet",
            ListOf("numFmts", [.. _formats.Values]),
            ListOf("fonts", [.. _fonts.Values]),
            ListOf("fills", [.. _fills.Values]),
            ListOf("borders", [.. _borders.Values]),
            ListOf("cellStyleXfs", plain),
            ListOf("cellXfs", [.. _styles.Values]),
            ListOf("cellStyles", normal)
        );
    }

    private static XElement? ListOf(string name, params XElement[] members) =>
        members.Length == 0 ? null : Element(name, new XAttribute("count", members.Length), members);

    private static int IndexIn(OrderedDictionary<string, XElement> list, XElement? element)
    {
        var index = 0;
        if (element is not null)
        {
            list.TryAdd(element.ToString(SaveOptions.DisableFormatting), element, out index);
        }

        return index;
    }

    private int IdOf(string format)
    {
        var id = new XAttribute("numFmtId", FirstOwnFormat + _formats.Count);
        _formats.TryAdd(
            format,
            Element("numFmt", id, new XAttribute("formatCode", SheetXml.Escape(format))),
            out var index
        );
        return FirstOwnFormat + index;
    }
}

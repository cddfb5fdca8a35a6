using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using static BinSketch.Formats.Workbooks.Writing.StyleTable;

namespace BinSketch.Formats.Workbooks.Writing;

/// <summary>Streams a new xlsx workbook. The target need not be seekable, and stays open.</summary>
internal sealed class WorkbookWriter(Stream target, StyleTable styles) : IDisposable
{
    public static readonly XNamespace Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string TypePrefix = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private static readonly XNamespace LinkLists = "http://schemas.openxmlformats.org/package/2006/relationships";
    private static readonly XNamespace Types = "http://schemas.openxmlformats.org/package/2006/content-types";

    private readonly ZipArchive _archive = new(target, ZipArchiveMode.Create, leaveOpen: true);
    private readonly List<SheetTab> _tabs = [];

    /// <summary>The id by which a part names the link at an index of its list.</summary>
    public static XAttribute LinkId(int index) => new(Links + "id", $"rId{index + 1}");

    /// <param name="name">The tab's name.</param>
    /// <param name="isVisible">Whether the tab is shown.</param>
    /// <param name="write">Writes the sheet, and returns the addresses to which its hyperlinks lead.</param>
    public void AddSheet(string name, bool isVisible, Func<XmlWriter, IReadOnlyList<string>> write)
    {
        var part = $"xl/worksheets/sheet{_tabs.Count + 1}.xml";
        _tabs.Add(new SheetTab(name, part, isVisible));
        IReadOnlyList<string> addresses;
        using (var xml = SheetXml.OpenWriter(Package.Add(_archive, part)))
        {
            addresses = write(xml);
        }

        if (addresses.Count > 0)
        {
            AddLinks(part, addresses.Select(address => ("hyperlink", address)));
        }
    }

    /// <summary>Writes what the sheets share.</summary>
    public void Finish(bool startsIn1904, IReadOnlyList<XElement> definedNames)
    {
        const string MainPart = "xl/workbook.xml";
        const string StylesPart = "xl/styles.xml";
        var firstVisible = new XAttribute("activeTab", Math.Max(0, _tabs.FindIndex(tab => tab.IsVisible)));
        var main = Element(
            "workbook",
            new XAttribute(XNamespace.Xmlns + "r", Links),
            Element("workbookPr", startsIn1904 ? new XAttribute("date1904", 1) : null),
            Element("bookViews", Element("workbookView", firstVisible)),
            Element("sheets", _tabs.Select(ElementOf)),
            definedNames.Count > 0 ? Element("definedNames", definedNames) : null
        );
        Add(MainPart, main);
        Add(StylesPart, styles.ToXml());

        List<(string Kind, string Part)> parts =
        [
            .. _tabs.Select(tab => ("worksheet", tab.Part!)),
            ("styles", StylesPart),
        ];
        AddLinks(MainPart, parts.Select(part => (part.Kind, part.Part["xl/".Length..])));
        AddLinks("", [("officeDocument", MainPart)]);
        var types = new XElement(
            Types + "Types",
            TypeOf("Default", "Extension", "rels", "application/vnd.openxmlformats-package.relationships+xml"),
            TypeOf("Default", "Extension", "xml", "application/xml"),
            TypeOf("Override", "PartName", $"/{MainPart}", Package.WorkbookType),
            parts.Select(part => TypeOf("Override", "PartName", $"/{part.Part}", $"{TypePrefix}.{part.Kind}+xml"))
        );
        Add(Package.ContentTypesPart, types);
    }

    public void Dispose() => _archive.Dispose();

    private static XElement ElementOf(SheetTab tab, int index) =>
        Element(
            "sheet",
            new XAttribute("name", SheetXml.Escape(tab.Name)),
            new XAttribute("sheetId", index + 1),
            tab.IsVisible ? null : new XAttribute("state", "hidden"),
            LinkId(index)
        );

    private static XElement TypeOf(string element, string key, string value, string type) =>
        new(Types + element, new XAttribute(key, value), new XAttribute("ContentType", type));

    private void AddLinks(string from, IEnumerable<(string Kind, string Target)> links)
    {
        var elements = links.Select(
            (link, index) =>
                new XElement(
                    LinkLists + "Relationship",
                    new XAttribute("Id", LinkId(index).Value),
                    new XAttribute("Type", $"{Links}/{link.Kind}"),
                    new XAttribute("Target", SheetXml.Escape(link.Target)),
                    link.Kind == "hyperlink" ? new XAttribute("TargetMode", "External") : null
                )
        );
        Add(Package.LinksPartOf(from), new XElement(LinkLists + "Relationships", elements));
    }

    private void Add(string part, XElement root)
    {
        using var xml = SheetXml.OpenWriter(Package.Add(_archive, part));
        root.WriteTo(xml);
    }
}

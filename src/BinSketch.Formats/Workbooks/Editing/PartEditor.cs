using System.Text;
using System.Xml.Linq;

namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>Copies the parts of a workbook that are not worksheets, and edits those that refer to rows.</summary>
/// <param name="edit">The removal.</param>
/// <param name="package">The source.</param>
/// <param name="leftOut">The parts that are not copied, and to which no link may remain.</param>
/// <param name="mainType">The content type of the workbook's main part; null to leave it as it is.</param>
internal sealed class PartEditor(WorkbookEdit edit, Package package, HashSet<string> leftOut, string? mainType)
{
    private string MainPart => edit.Sheet.Book.MainPart;

    /// <param name="name">The part.</param>
    /// <param name="kind">The kind of the link that leads to it; null if none does.</param>
    /// <param name="home">The sheet to which it belongs, if any.</param>
    /// <param name="target">Where it goes.</param>
    public void Copy(string name, string? kind, SheetTab? home, Stream target)
    {
        var isOnTheSheet = home == edit.Removal.Tab;
        if (EditorOf(name, kind, home) is { } editor)
        {
            var root = package.Load(name);
            editor(root);
            using var writer = SheetXml.OpenWriter(target);
            root.WriteTo(writer);
        }
        else if (kind == "vmlDrawing" && isOnTheSheet)
        {
            // Latin-1 gives every byte back, whatever the encoding is.
            using var source = new StreamReader(package.OpenSmall(name), Encoding.Latin1, false);
            target.Write(Encoding.Latin1.GetBytes(Anchors.ShiftLegacy(source.ReadToEnd(), edit.Removal)));
        }
        else
        {
            using var source = package.EntryOf(name).Open();
            source.CopyTo(target);
        }
    }

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private Action<XElement>? EditorOf(string name, string? kind, SheetTab? home)
    {
        var isOnTheSheet = home == edit.Removal.Tab;
        var ranges = new RangeEditor(edit.Removal, home);
        return kind switch
        {
            _ when Same(name, Package.ContentTypesPart) => EditContentTypes,
            _ when Same(name, Package.LinksPartOf(MainPart)) => EditLinks,
            _ when Same(name, MainPart) => EditMain,
            "table" => table => EditTable(table, ranges, isOnTheSheet),
            "chart" or "chartEx" or "pivotCacheDefinition" => new RangeEditor(edit.Removal, home: null).Edit,
            "comments" or "threadedComment" or "pivotTable" when isOnTheSheet => ranges.Edit,
            "drawing" when isOnTheSheet => drawing => Anchors.Shift(drawing, edit.Removal),
            _ => null,
        };
    }

    private void EditContentTypes(XElement types)
    {
        foreach (var type in types.Children("Override").ToList())
        {
            var part = Package.Resolve("", type.Text("PartName") ?? "");
            if (leftOut.Contains(part))
            {
                type.Remove();
            }
            else if (mainType is not null && Same(part, MainPart))
            {
                type.SetAttributeValue("ContentType", mainType);
            }
        }
    }

    private void EditLinks(XElement links) =>
        links.Elements().Where(link => leftOut.Contains(Package.Resolve(MainPart, link.Text("Target") ?? ""))).Remove();

    private void EditMain(XElement main)
    {
        if (main.Child("definedNames") is { } names)
        {
            new RangeEditor(edit.Removal, home: null).Edit(names);
        }

        if (edit.Outdated.Count > 0 && main.Child("calcPr") is null)
        {
            string[] earlier = ["sheets", "functionGroups", "externalReferences", "definedNames"];
            var last = main.Elements().Last(element => earlier.Contains(element.Name.LocalName));
            last.AddAfterSelf(new XElement(main.Name.Namespace + "calcPr"));
        }

        if (edit.Outdated.Count > 0)
        {
            main.Child("calcPr")!.SetAttributeValue("fullCalcOnLoad", 1);
        }
    }

    private void EditTable(XElement table, RangeEditor ranges, bool isOnTheSheet)
    {
        ranges.Edit(table);
        if (!isOnTheSheet || CellRange.Parse(table.Text("ref")) is not { } old)
        {
            return;
        }

        var headerRows = table.Text("headerRowCount") == "0" ? 0 : 1;
        var totalRows = table.IsTrue("totalsRowCount") ? 1 : 0;
        if (edit.Removal.Shift(old) is not { } range || (headerRows > 0 && edit.Removal.Removes(old.Top)))
        {
            throw BinSketchException.Invalid(
                $"A dropped row is also the first row of the table '{Excerpt.Of(table.Text("displayName") ?? "")}'. "
                    + $"Move that table to a sheet of its own, or name an {Option("output")} that ends in .csv."
            );
        }

        // A table needs one row that is neither its header nor its totals.
        var hasRows = range.Bottom - range.Top + 1 > headerRows + totalRows;
        if (!hasRows || (totalRows > 0 && edit.Removal.Removes(old.Bottom)))
        {
            range = hasRows ? range : range with { Bottom = range.Top + headerRows };
            table.SetAttributeValue("totalsRowCount", null);
            table.Child("autoFilter")?.SetAttributeValue("ref", range);
        }

        table.SetAttributeValue(
            "ref",
            $"{CellRange.Of(range.Top, range.Left)}:{CellRange.Of(range.Bottom, range.Right)}"
        );
    }
}

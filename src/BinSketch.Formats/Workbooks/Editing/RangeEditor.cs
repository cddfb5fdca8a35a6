using System.Xml.Linq;

namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>
/// Edits what a workbook attaches to ranges of cells: merged cells, filters, rules, links, comments, tables, the series
/// of charts and the like. What loses all its rows is removed.
/// </summary>
/// <param name="removal">The rows that go.</param>
/// <param name="home">The sheet to which the XML belongs; null if it belongs to none.</param>
internal sealed class RangeEditor(RowRemoval removal, SheetTab? home)
{
    private static readonly string[] FormulaElements =
    [
        "f",
        "formula",
        "formula1",
        "formula2",
        "definedName",
        "calculatedColumnFormula",
        "totalsRowFormula",
    ];

    private readonly FormulaShifter _shifter = new(removal, home);

    /// <summary>Edits the descendants of an element.</summary>
    public void Edit(XElement parent)
    {
        foreach (var element in parent.Elements().ToList())
        {
            if (RangesOf(element) is { } ranges && !ShiftRanges(element, ranges))
            {
                Remove(element);
                continue;
            }

            ShiftFormulas(element);
            Edit(element);
        }

        if (parent.Name.LocalName == "rowBreaks" && _shifter.IsOnTheSheet)
        {
            ShiftPageBreaks(parent);
        }
    }

    /// <summary>A list must not be empty, so it goes with its last member.</summary>
    private static void Remove(XElement element)
    {
        var list = element.Parent!;
        var isLast = element.NodesAfterSelf().Concat(element.NodesBeforeSelf()).All(node => node is not XElement);
        element.Remove();
        list.Attribute("count")?.SetValue(Math.Max(0, SheetXml.ParseInt(list.Text("count")!) - 1));
        var owner = list.Name.LocalName == "sparklines" ? list.Parent : list;
        if (isLast && owner?.Parent is not null && owner.Name.LocalName != "commentList")
        {
            Remove(owner);
        }
    }

    private static string ValueOf(XObject text) =>
        text is XAttribute attribute ? attribute.Value : ((XElement)text).Value;

    private static void SetValue(XObject text, string value)
    {
        (text as XAttribute)?.SetValue(value);
        (text as XElement)?.SetValue(value);
    }

    private static bool IsFormula(XElement element) =>
        !element.HasElements && FormulaElements.Contains(element.Name.LocalName);

    /// <summary>The attribute or element that lists the cells to which an element applies, if those may move.</summary>
    private XObject? RangesOf(XElement element) =>
        element.Name.LocalName switch
        {
            "worksheetSource" or "dataRef" or "rangeSet" => removal.Tab.Name.Equals(
                element.Text("sheet"),
                StringComparison.OrdinalIgnoreCase
            ) && element.Text("id") is null
                ? element.Attribute("ref")
                : null,
            "selection" => null,
            _ when _shifter.IsOnTheSheet => element.Attribute("ref")
                ?? element.Attribute("sqref")
                ?? (XObject?)element.Child("sqref"),
            _ => null,
        };

    /// <summary>Returns false if nothing is left to which the element could apply.</summary>
    private bool ShiftRanges(XElement element, XObject ranges)
    {
        var old = ValueOf(ranges);
        var shifted = removal.Shift(old);
        if (shifted == "")
        {
            // A pivot table cannot be without its source or its place.
            return element.Name.LocalName is "worksheetSource" or "location";
        }

        SetValue(ranges, shifted);
        if (element.Name.LocalName is "conditionalFormatting" or "dataValidation")
        {
            Rebase(element, [.. old.Split(' ').Select(text => CellRange.Parse(text)).OfType<CellRange>()]);
        }

        return element.Name.LocalName != "mergeCell" || shifted.Contains(':');
    }

    /// <summary>A rule's formula is written for its first row, and so must be moved if that row goes.</summary>
    private void Rebase(XElement rule, List<CellRange> ranges)
    {
        if (ranges.Min(removal.FirstKept) is not { } firstKept)
        {
            return;
        }

        foreach (var formula in rule.Descendants().Where(IsFormula))
        {
            formula.Value = Formulas.MovedBy(formula.Value, firstKept - ranges.Min(range => range.Top), columns: 0);
            formula.AddAnnotation(new FirstRow(firstKept));
        }
    }

    private void ShiftFormulas(XElement element)
    {
        if (IsFormula(element))
        {
            element.Value = element.Annotation<FirstRow>() is { } first
                ? _shifter.ShiftFilled(element.Value, first.Number)
                : _shifter.Shift(element.Value);
        }

        var attribute = element.Name.LocalName switch
        {
            "hyperlink" when element.Text("id") is null => element.Attribute("location"),
            "cfvo" => element.Attribute("val"),
            _ => null,
        };
        attribute?.SetValue(_shifter.Shift(attribute.Value));
    }

    /// <summary>A break is numbered by the row above it.</summary>
    private void ShiftPageBreaks(XElement breaks)
    {
        HashSet<int> rows = [];
        foreach (var pageBreak in breaks.Elements().ToList())
        {
            var row = removal.NewNumber(SheetXml.ParseInt(pageBreak.Text("id") ?? "0") + 1) - 1;
            pageBreak.SetAttributeValue("id", row);
            if (!rows.Add(row))
            {
                Remove(pageBreak);
            }
        }

        breaks.SetAttributeValue("manualBreakCount", breaks.Elements().Count(pageBreak => pageBreak.IsTrue("man")));
    }

    private sealed record FirstRow(int Number);
}

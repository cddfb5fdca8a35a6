using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>
/// Moves what floats above the sheet that loses rows: pictures, charts and the boxes of comments. Each keeps its size.
/// Their rows count from 0.
/// </summary>
internal static partial class Anchors
{
    /// <summary>A picture that lies wholly in removed rows belongs to them, and is removed too.</summary>
    public static void Shift(XElement drawing, RowRemoval removal)
    {
        foreach (var anchor in drawing.Descendants().Where(element => element.Child("from") is not null).ToList())
        {
            if (anchor.Child("from")?.Child("row") is not { } from)
            {
                continue;
            }

            var top = (int)from;
            var to = anchor.Child("to")?.Child("row");
            if (anchor.Child("pic") is not null && to is not null && !KeepsAnyRow(top, to, removal))
            {
                anchor.Remove();
                continue;
            }

            var distance = DistanceOf(top, removal);
            from.SetValue(top - distance);
            to?.SetValue(Math.Max(0, (int)to - distance));
        }
    }

    /// <summary>Edits the older kind of drawing, which holds the boxes of comments and is not always XML.</summary>
    public static string ShiftLegacy(string drawing, RowRemoval removal) =>
        LegacyShape().Replace(drawing, shape => ShiftShape(shape.Value, removal));

    private static int DistanceOf(int row, RowRemoval removal) => row + 1 - removal.NewNumber(row + 1);

    private static bool KeepsAnyRow(int top, XElement to, RowRemoval removal)
    {
        var endsAtTheEdge = to.Parent!.Child("rowOff")?.Value == "0";
        var bottom = Math.Max(top, (int)to - (endsAtTheEdge ? 1 : 0));
        return removal.Shift(new CellRange(top + 1, 1, bottom + 1, 1)) is not null;
    }

    private static string ShiftShape(string shape, RowRemoval removal)
    {
        var commented = LegacyRow().Match(shape);
        if (commented.Success && removal.Removes(SheetXml.ParseInt(commented.Value) + 1))
        {
            return "";
        }

        var first = commented.Success ? commented : LegacyAnchorRow().Match(shape);
        var distance = first.Success ? DistanceOf(SheetXml.ParseInt(first.Value), removal) : 0;
        return LegacyAnchorRow().Replace(LegacyRow().Replace(shape, Move), Move);

        string Move(Match row) =>
            Math.Max(0, SheetXml.ParseInt(row.Value) - distance).ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"<(\w+:|)shape\s[^>]*(?<!/)>.*?</\1shape>", RegexOptions.Singleline)]
    private static partial Regex LegacyShape();

    [GeneratedRegex(@"(?<=<(\w+:)?Row>\s*)[0-9]+")]
    private static partial Regex LegacyRow();

    /// <summary>Of an anchor's eight numbers, the third and the seventh are rows.</summary>
    [GeneratedRegex(@"(?<=<(\w+:)?Anchor>(\s*[0-9]+\s*,){2}((\s*[0-9]+\s*,){4})?\s*)[0-9]+")]
    private static partial Regex LegacyAnchorRow();
}

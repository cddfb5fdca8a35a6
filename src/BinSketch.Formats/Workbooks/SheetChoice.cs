using System.Globalization;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Workbooks;

/// <summary>Chooses the sheet of a workbook that is read.</summary>
internal static class SheetChoice
{
    /// <summary>Opens the named sheet, or else the first visible one with data.</summary>
    public static Sheet Open(Workbook book, string? name, List<Notice> notes, CancellationToken cancellation)
    {
        if (book.Tabs is [])
        {
            throw Package.Damaged();
        }

        var index = name is null ? FirstWithData(book, notes, cancellation) : Find(name, book);
        var sheet = new Sheet(book, index, cancellation);
        if (sheet.FormulasWithoutValue > 0)
        {
            notes.Add(
                $"Of the sheet's formulas, {sheet.FormulasWithoutValue:N0} have no saved values, and were read as "
                    + $"empty. To calculate them, open the workbook in a spreadsheet and save it."
            );
        }

        return sheet;
    }

    private static int FirstWithData(Workbook book, List<Notice> notes, CancellationToken cancellation)
    {
        using var package = book.OpenPackage();
        var filled = book.Tabs.FindAll(tab => tab.IsVisible && HasData(package, tab, cancellation));
        if (filled.Count > 1)
        {
            notes.Add(
                $"Only the sheet '{Excerpt.Of(filled[0].Name)}' was read. Set {Option("sheet")} for another: "
                    + $"{Messages.List(filled.Skip(1).Select(tab => tab.Name))}."
            );
        }

        return filled is [] ? 0 : book.Tabs.IndexOf(filled[0]);
    }

    private static bool HasData(Package package, SheetTab tab, CancellationToken cancellation)
    {
        using var scanner = tab.Part is null ? null : new SheetScanner(package, tab.Part);
        while (scanner?.MoveNext() == true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (scanner.Cells.Count > 0)
            {
                return true;
            }
        }

        return false;
    }

    private static int Find(string name, Workbook book)
    {
        var index = book.Tabs.FindIndex(tab => ColumnName.Same(tab.Name, name));
        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (index < 0 && isNumber && number <= book.Tabs.Count)
        {
            index = number - 1;
        }

        return index >= 0
            ? index
            : throw BinSketchException.Invalid(
                $"The workbook has no sheet '{Excerpt.Of(name)}'. Correct {Option("sheet")}: the sheets are "
                    + $"{Messages.List(book.Tabs.Select(tab => tab.Name))}."
            );
    }
}

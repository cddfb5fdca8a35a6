namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>The rows that leave one sheet, and where the other rows end up. Rows count from 1.</summary>
internal sealed class RowRemoval
{
    private readonly int[] _rows;

    /// <summary>
    /// An empty row goes with the row above it if a merged cell joins the two, as they look like one row.
    /// </summary>
    public RowRemoval(Sheet sheet, IEnumerable<int> rows)
    {
        Tab = sheet.Tab;
        var removed = rows.ToHashSet();
        var row = 0;
        foreach (var merged in sheet.MergedAcrossRows.OrderBy(group => group.Key))
        {
            var bottom = merged.Max(range => range.Bottom);
            for (row = Math.Max(row, merged.Key + 1); row <= bottom; row++)
            {
                if (removed.Contains(row - 1) && !sheet.IsFilled(row))
                {
                    removed.Add(row);
                }
            }
        }

        _rows = [.. removed.Order()];
    }

    public SheetTab Tab { get; }

    public bool IsEmpty => _rows is [];

    public bool Removes(int row) => Array.BinarySearch(_rows, row) >= 0;

    public bool RemovesAny(CellRange range) => CountBefore(range.Bottom + 1) > CountBefore(range.Top);

    /// <summary>A row's new number. A removed row gets that of the next kept one.</summary>
    public int NewNumber(int row) => row - CountBefore(row);

    /// <summary>The old number of a range's first kept row; null if it has none.</summary>
    public int? FirstKept(CellRange range)
    {
        var row = range.Top;
        while (row <= range.Bottom && Removes(row))
        {
            row++;
        }

        return row <= range.Bottom ? row : null;
    }

    /// <summary>Where a range ends up; null if all its rows go. One that reaches the sheet's end still does.</summary>
    public CellRange? Shift(CellRange range)
    {
        var top = NewNumber(range.Top);
        var bottom = range.Bottom == CellRange.MaxRow ? range.Bottom : NewNumber(range.Bottom + 1) - 1;
        return bottom >= top ? range with { Top = top, Bottom = bottom } : null;
    }

    /// <summary>Shifts ranges that stand between spaces. Returns "" if none is left.</summary>
    public string Shift(string ranges)
    {
        var shifted = ranges
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => CellRange.Parse(text) is { } range ? Shift(range)?.ToString() : text);
        return string.Join(' ', shifted.OfType<string>());
    }

    private int CountBefore(int row) => Array.BinarySearch(_rows, row) is var index && index >= 0 ? index : ~index;
}

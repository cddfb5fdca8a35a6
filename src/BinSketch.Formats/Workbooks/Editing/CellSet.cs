namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>Some cells of one sheet, which can be searched by range.</summary>
internal sealed class CellSet
{
    private readonly Dictionary<int, SortedSet<int>> _rowsByColumn = [];
    private readonly List<CellRange> _ranges = [];

    public void Add(CellRange range)
    {
        if (!range.IsOneCell)
        {
            _ranges.Add(range);
            return;
        }

        _rowsByColumn.TryAdd(range.Left, []);
        _rowsByColumn[range.Left].Add(range.Top);
    }

    public bool Overlaps(CellRange range)
    {
        if (_ranges.Exists(range.Overlaps))
        {
            return true;
        }

        if (range.IsOneCell)
        {
            return _rowsByColumn.GetValueOrDefault(range.Left)?.Contains(range.Top) == true;
        }

        // The least of no rows is 0.
        return _rowsByColumn.Any(column =>
            column.Key >= range.Left
            && column.Key <= range.Right
            && column.Value.GetViewBetween(range.Top, range.Bottom).Min > 0
        );
    }
}

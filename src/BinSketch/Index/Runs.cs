namespace BinSketch.Index;

/// <summary>A run of items for each row, end to end. Rows cost nothing until one of them has items.</summary>
internal struct Runs<T>()
    where T : unmanaged
{
    private AppendOnly<T> _items = new();
    private AppendOnly<int> _ends = new();

    public readonly long Bytes => _items.Bytes + _ends.Bytes;

    public readonly ReadOnlySpan<T> this[int row] =>
        row < _ends.Count ? _items.Span[(row == 0 ? 0 : _ends[row - 1]).._ends[row]] : [];

    /// <summary>Sets the run of a row that comes after all others.</summary>
    public void Add(int row, ReadOnlySpan<T> run)
    {
        if (!run.IsEmpty)
        {
            _ends.Extend(row - _ends.Count).Fill(_items.Count);
            run.CopyTo(_items.Extend(run.Length));
            _ends.Add(_items.Count);
        }
    }

    public void Trim()
    {
        _items.Trim();
        _ends.Trim();
    }
}

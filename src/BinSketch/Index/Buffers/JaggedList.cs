namespace BinSketch.Index.Buffers;

/// <summary>A list of items for each row, stored end to end. Rows cost nothing until one of them has items.</summary>
internal struct JaggedList<T>()
    where T : unmanaged
{
    private AppendOnly<T> _items = new();
    private AppendOnly<int> _ends = new();

    public readonly long Bytes => _items.Bytes + _ends.Bytes;

    public readonly ReadOnlySpan<T> this[int row] => row < _ends.Count ? _items.Span[StartOf(row).._ends[row]] : [];

    public static JaggedList<T> Read(CacheReader file) =>
        new() { _items = AppendOnly<T>.Of(file.ReadArray<T>()), _ends = AppendOnly<int>.Of(file.ReadArray<int>()) };

    public readonly void Write(CacheWriter file)
    {
        file.WriteArray(_items.Span);
        file.WriteArray(_ends.Span);
    }

    /// <summary>Sets the items of a row that comes after all others.</summary>
    public void Add(int row, ReadOnlySpan<T> items)
    {
        if (!items.IsEmpty)
        {
            _ends.Extend(row - _ends.Count).Fill(_items.Count);
            items.CopyTo(_items.Extend(items.Length));
            _ends.Add(_items.Count);
        }
    }

    public void Trim()
    {
        _items.Trim();
        _ends.Trim();
    }

    private readonly int StartOf(int row) => row == 0 ? 0 : _ends[row - 1];
}

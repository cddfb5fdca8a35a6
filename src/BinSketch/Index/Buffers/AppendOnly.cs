using System.Runtime.CompilerServices;

namespace BinSketch.Index.Buffers;

/// <summary>
/// A list whose copies share their memory. A copy never looks past its own count, so appending to the newest disturbs
/// no reader of an older one, and a copy that is thrown away leaves no trace.
/// </summary>
internal struct AppendOnly<T>()
{
    private T[] _items = [];

    public int Count { get; private set; }

    public readonly ReadOnlySpan<T> Span => _items.AsSpan(0, Count);

    public readonly long Bytes => (long)_items.Length * Unsafe.SizeOf<T>();

    public readonly T this[int index] => _items[index];

    /// <summary>A list that takes over an array.</summary>
    public static AppendOnly<T> Of(T[] items) => new() { _items = items, Count = items.Length };

    public void Add(T item) => Extend(1)[0] = item;

    /// <summary>Appends items for the caller to fill. They may hold what a discarded copy wrote.</summary>
    public Span<T> Extend(int length)
    {
        if (Count + length > _items.Length)
        {
            Resize((int)Math.Min(Array.MaxLength, Math.Max(Count + length, (Count * 3L / 2) + 4)));
        }

        Count += length;
        return _items.AsSpan(Count - length, length);
    }

    /// <summary>Gives up the spare room.</summary>
    public void Trim()
    {
        if (Count < _items.Length)
        {
            Resize(Count);
        }
    }

    private void Resize(int capacity)
    {
        var items = GC.AllocateUninitializedArray<T>(capacity);
        Span.CopyTo(items);
        _items = items;
    }
}

using System.Buffers;

namespace BinSketch.Features.Text;

/// <summary>A growing list on the shared array pool. It is a mutable struct: never copy it.</summary>
internal struct PooledBuffer<T>(int capacity) : IDisposable
    where T : unmanaged
{
    private T[] _items = ArrayPool<T>.Shared.Rent(capacity);

    /// <summary>The number of items. Lower it to drop the last ones.</summary>
    public int Count { get; set; }

    public readonly Span<T> Span => _items.AsSpan(0, Count);

    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            Grow(1);
        }

        _items[Count++] = item;
    }

    /// <summary>Adds items for the caller to fill.</summary>
    public Span<T> Extend(int length)
    {
        if (length > _items.Length - Count)
        {
            Grow(length);
        }

        Count += length;
        return _items.AsSpan(Count - length, length);
    }

    public readonly void Dispose() => ArrayPool<T>.Shared.Return(_items);

    private void Grow(int length)
    {
        T[] larger = ArrayPool<T>.Shared.Rent(
            Math.Max(checked(Count + length), (int)Math.Min(2L * Count, Array.MaxLength))
        );
        Span.CopyTo(larger);
        ArrayPool<T>.Shared.Return(_items);
        _items = larger;
    }
}

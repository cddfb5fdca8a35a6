using System.Runtime.InteropServices;

namespace BinSketch.Search;

/// <summary>
/// The best items whose ranks are from a floor to a ceiling, up to a number. Which are kept does not depend on the
/// order of arrival.
/// </summary>
internal sealed class TopK<T>(int capacity, double floor, double ceiling = double.PositiveInfinity)
    where T : struct, IRanked<T>
{
    /// <summary>Once full, a heap with the worst item first.</summary>
    private readonly List<T> _items = [];

    public int Capacity => capacity;

    /// <summary>No lower rank can enter. It rises as better items arrive.</summary>
    public double Floor { get; private set; } = floor;

    /// <summary>The item that the next better one would push out, if there is no room left.</summary>
    public T? Worst => _items.Count == capacity ? _items[0] : null;

    /// <summary>Whether an item is good enough. Its rank may be a bound, so the ceiling plays no part.</summary>
    public bool Admits(in T item) =>
        item.Rank > Floor || (item.Rank == Floor && (_items.Count < capacity || item.CompareTo(_items[0]) < 0));

    public void Offer(in T item)
    {
        if (item.Rank > ceiling || !Admits(item))
        {
            return;
        }

        if (_items.Count == capacity)
        {
            SiftDown(0, item);
            return;
        }

        _items.Add(item);
        if (_items.Count == capacity)
        {
            for (var parent = capacity / 2; parent >= 0; parent--)
            {
                SiftDown(parent, _items[parent]);
            }
        }
    }

    /// <summary>An empty one that admits nothing that this could not.</summary>
    public TopK<T> Fork() => new(capacity, Floor, ceiling);

    public void Merge(TopK<T> other) => other._items.ForEach(item => Offer(item));

    /// <summary>Best first. Nothing may be offered afterwards.</summary>
    public List<T> Sorted()
    {
        CollectionsMarshal.AsSpan(_items).Sort();
        return _items;
    }

    /// <summary>Puts an item at or below a slot of the heap, and lifts the worse items that it passes.</summary>
    private void SiftDown(int slot, T item)
    {
        var heap = CollectionsMarshal.AsSpan(_items);
        while ((2 * slot) + 1 < heap.Length)
        {
            var worseChild = (2 * slot) + 1;
            if (worseChild + 1 < heap.Length && heap[worseChild + 1].CompareTo(heap[worseChild]) > 0)
            {
                worseChild++;
            }

            if (heap[worseChild].CompareTo(item) <= 0)
            {
                break;
            }

            heap[slot] = heap[worseChild];
            slot = worseChild;
        }

        heap[slot] = item;
        Floor = heap[0].Rank;
    }
}

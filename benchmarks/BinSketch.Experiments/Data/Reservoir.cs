namespace BinSketch.Experiments.Data;

/// <summary>
/// A uniform sample of a stream, or all of it if it fits. The same stream always gives the same sample.
/// </summary>
internal sealed class Reservoir<T>(int capacity)
{
    private readonly Random _random = new(1);
    private readonly List<T> _items = [];

    public IReadOnlyList<T> Items => _items;

    public long Seen { get; private set; }

    public void Add(T item)
    {
        Seen++;
        if (Seen <= capacity)
        {
            _items.Add(item);
            return;
        }

        var place = (long)(_random.NextDouble() * Seen);
        if (place < capacity)
        {
            _items[(int)place] = item;
        }
    }
}

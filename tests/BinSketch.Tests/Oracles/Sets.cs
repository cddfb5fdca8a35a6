namespace BinSketch.Tests.Oracles;

/// <summary>
/// Seeded sets with what makes search hard: skewed features, near-copies, exact copies, subsets and empty sets.
/// </summary>
internal sealed class Sets(int seed, int maxSize = 200, int universe = 3000)
{
    private readonly List<HashSet<ulong>> _made = [];

    public Random Random { get; } = new(seed);

    public HashSet<ulong> Next()
    {
        var set = _made.Count > 0 && Random.Next(3) == 0 ? Vary(_made[Random.Next(_made.Count)]) : Fresh(Size());
        _made.Add(set);
        return set;
    }

    public HashSet<ulong> Fresh(int size)
    {
        HashSet<ulong> set = [];
        while (set.Count < size)
        {
            set.Add(Feature());
        }

        return set;
    }

    private int Size() => Random.Next(30) == 0 ? 0 : (int)Math.Pow(maxSize, Math.Sqrt(Random.NextDouble()));

    private ulong Feature() => (ulong)(universe * Math.Pow(Random.NextDouble(), 2));

    private HashSet<ulong> Vary(HashSet<ulong> original)
    {
        var dropped = Random.Next(3) * 0.2 * Random.NextDouble();
        var added = Random.Next(2) * Random.Next(2 + (original.Count / 4));
        return
        [
            .. original.Where(_ => Random.NextDouble() >= dropped),
            .. Enumerable.Range(0, added).Select(_ => Feature()),
        ];
    }
}

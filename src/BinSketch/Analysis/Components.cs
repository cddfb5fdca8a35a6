namespace BinSketch.Analysis;

/// <summary>
/// Disjoint sets that any number of threads may join. The root of a set is the lowest of the roots that it began with.
/// </summary>
internal sealed class Components(int[] parents)
{
    public int Root(int member)
    {
        for (int parent; (parent = Volatile.Read(ref parents[member])) != member; member = parent)
        {
            Interlocked.CompareExchange(ref parents[member], parents[parent], parent);
        }

        return member;
    }

    public void Join(int a, int b)
    {
        while (true)
        {
            a = Root(a);
            b = Root(b);
            var low = Math.Min(a, b);
            var high = Math.Max(a, b);
            if (a == b || Interlocked.CompareExchange(ref parents[high], low, high) == high)
            {
                return;
            }
        }
    }
}

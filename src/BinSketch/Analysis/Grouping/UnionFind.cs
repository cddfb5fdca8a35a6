namespace BinSketch.Analysis.Grouping;

/// <summary>Disjoint sets that any number of threads may unite. Of two roots, the lower stays the root.</summary>
/// <param name="parents">Each member's parent; a root is its own.</param>
internal sealed class UnionFind(int[] parents)
{
    public int Root(int member)
    {
        while (true)
        {
            var parent = Volatile.Read(ref parents[member]);
            if (parent == member)
            {
                return member;
            }

            // Pointing at the grandparent halves the path for later calls.
            Interlocked.CompareExchange(ref parents[member], parents[parent], parent);
            member = parent;
        }
    }

    public void Union(int a, int b)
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

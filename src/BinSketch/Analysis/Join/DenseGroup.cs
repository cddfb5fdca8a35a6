using System.Runtime.CompilerServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Join;

/// <summary>
/// The sets whose pairs with each other the join does not list, because they would be too many. Those pairs are found
/// by searches, which can skip what they do not need. Any thread may add to it.
/// </summary>
internal sealed class DenseGroup(int sets)
{
    private readonly bool[] _members = new bool[sets];
    private int _count;

    public int Count => Volatile.Read(ref _count);

    public static DenseGroup OfAll(int sets)
    {
        var denseGroup = new DenseGroup(sets) { _count = sets };
        Array.Fill(denseGroup._members, true);
        return denseGroup;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int ordinal) => _members[ordinal];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int ordinal) => Prefetching.Start(in _members[ordinal]);

    public void Add(int ordinal)
    {
        if (!_members[ordinal] && !Interlocked.Exchange(ref _members[ordinal], true))
        {
            Interlocked.Increment(ref _count);
        }
    }

    /// <summary>The members, rising.</summary>
    public int[] Ordinals() => [.. Enumerable.Range(0, _members.Length).Where(Has)];
}

using System.Runtime.CompilerServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Join;

/// <summary>
/// The sets whose pairs with each other the join does not list, because they would be too many. Those pairs are found
/// by searches, which can skip what they do not need. Any thread may add to it.
/// </summary>
internal sealed class Crowd(int sets)
{
    private readonly bool[] _members = new bool[sets];
    private int _count;

    public int Count => Volatile.Read(ref _count);

    public static Crowd OfAll(int sets)
    {
        var crowd = new Crowd(sets) { _count = sets };
        Array.Fill(crowd._members, true);
        return crowd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int place) => _members[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int place) => Prefetching.Start(in _members[place]);

    public void Add(int place)
    {
        if (!_members[place] && !Interlocked.Exchange(ref _members[place], true))
        {
            Interlocked.Increment(ref _count);
        }
    }

    /// <summary>Rising.</summary>
    public int[] Places() => [.. Enumerable.Range(0, _members.Length).Where(Has)];
}

using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;
using BinSketch.Scoring;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Compares the sets of a run, which have one feature in their prefixes, and drops pairs by size, by position and by
/// sketch. A set that keeps too many partners joins the dense group with them. For one thread.
/// </summary>
internal sealed class RunMatcher(SetList sets, OverlapBound bound, ParitySketches sketches, DenseGroup denseGroup)
{
    /// <summary>Members are compared this many at a time, before their sizes are looked at again.</summary>
    private const int Stride = 32;

    /// <summary>A search finds more matches than this faster than they are listed and verified.</summary>
    private readonly int _maxPartners = sets.IsInMemory ? 256 : 32;

    /// <summary>Comparing a set with more sets than this in each of its runs costs more than a search.</summary>
    private readonly int _maxCompared = Math.Max(16_384, sets.Count / 64);

    /// <summary>The size and the entry of each member, to sort by.</summary>
    private long[] _keys = [];
    private Member[] _members = [];

    /// <summary>All that the innermost loop reads of each member.</summary>
    private Outline[] _outlines = [];

    /// <summary>For a member of the dense group, a later member before which all are of the dense group too.</summary>
    private int[] _skipTo = [];
    private int[] _partners = [];
    private int _found;
    private int _count;

    /// <summary>The number of pairs that were looked at, for the caller to reset.</summary>
    public long Comparisons { get; set; }

    /// <summary>Starts to fetch what a later run will need of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int ordinal)
    {
        Prefetching.Start(in sets.Sizes[ordinal]);
        sketches.Prefetch(ordinal);
        denseGroup.Prefetch(ordinal);
    }

    /// <summary>Takes a run. Its members are numbered from the smallest set to the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<PrefixEntry> run)
    {
        MakeRoom(run.Length);
        _count = run.Length;
        var sizes = sets.Sizes;
        var keys = _keys.AsSpan(0, run.Length);
        for (var entry = 0; entry < run.Length; entry++)
        {
            keys[entry] = new NumberPair(sizes[run[entry].Ordinal], entry).Packed;
        }

        keys.Sort();
        for (var member = 0; member < keys.Length; member++)
        {
            var key = new NumberPair(keys[member]);
            var entry = run[key.Second];
            var neededBySize = bound.PerLarge * key.First;
            _members[member] = new(entry.Ordinal, key.First, entry.Remaining, neededBySize);
            _outlines[member] = new(sketches.Folded(entry.Ordinal), (long)Math.Ceiling(key.First - (2 * neededBySize)));
            _skipTo[member] = member + 1;
        }
    }

    public int OrdinalOf(int member) => _members[member].Ordinal;

    /// <summary>The later members that may match a member, and are not left to searches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> PartnersOf(int member)
    {
        // A larger partner needs more shared features, and this set has only so many left.
        var small = _members[member];
        var neededBySmall = (bound.PerSmall * small.Size) + bound.Constant;
        var reach = small.Remaining - neededBySmall;
        var isDense = denseGroup.Has(small.Ordinal);
        var compared = 0;
        var end = member + 1;
        _found = 0;
        while (true)
        {
            var start = isDense ? NextOutsideDenseGroup(end) : end;
            if (start == _count || _members[start].NeededBySize > reach)
            {
                break;
            }

            end = Math.Min(_count, start + (isDense ? 1 : Stride));
            Compare(member, start, end, neededBySmall);
            compared += end - start;
        }

        Comparisons += compared;
        if (compared > _maxCompared)
        {
            AddToDenseGroup(member, [.. Enumerable.Range(member + 1, end - member - 1)]);
            return [];
        }

        if (_found > _maxPartners)
        {
            AddToDenseGroup(member, _partners.AsSpan(0, _found));
            return [];
        }

        return _partners.AsSpan(0, _found);
    }

    /// <summary>Appends the members from start to end that pass to the partners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(int member, int start, int end, double neededBySmall)
    {
        var sketch = _outlines[member].Sketch;
        var allowance = (long)Math.Floor(_members[member].Size - (2 * neededBySmall));
        var others = _outlines.AsSpan(start..end);
        for (var index = 0; index < others.Length; index++)
        {
            ref var other = ref others[index];
            if (sketch.DistanceTo(other.Sketch) <= allowance + other.Allowance)
            {
                Check(member, start + index, neededBySmall);
            }
        }
    }

    /// <summary>Keeps a partner if both sets have enough features left, and their whole sketches are close.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Check(int member, int other, double neededBySmall)
    {
        var small = _members[member];
        var large = _members[other];
        var needed = (int)Math.Ceiling(neededBySmall + large.NeededBySize);

        // Sets that share i features differ in the sum of their sizes less 2i.
        if (
            needed <= Math.Min(small.Remaining, large.Remaining)
            && sketches.Distance(small.Ordinal, large.Ordinal) <= small.Size + large.Size - (2 * needed)
        )
        {
            _partners[_found++] = other;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextOutsideDenseGroup(int start)
    {
        var end = start;
        while (end < _count && denseGroup.Has(_members[end].Ordinal))
        {
            end = _skipTo[end];
        }

        // Those that were passed are skipped in one step from now on.
        while (start < end)
        {
            var next = _skipTo[start];
            _skipTo[start] = end;
            start = next;
        }

        return end;
    }

    private void AddToDenseGroup(int member, ReadOnlySpan<int> others)
    {
        denseGroup.Add(OrdinalOf(member));
        foreach (var other in others)
        {
            denseGroup.Add(OrdinalOf(other));
        }
    }

    private void MakeRoom(int members)
    {
        if (_keys.Length < members)
        {
            var capacity = members + (members / 4) + 64;
            _keys = new long[capacity];
            _members = new Member[capacity];
            _outlines = new Outline[capacity];
            _skipTo = new int[capacity];
            _partners = new int[capacity];
        }
    }

    /// <summary>A set of the run, with its part in the needed intersection when it is the larger of a pair.</summary>
    private readonly record struct Member(int Ordinal, int Size, int Remaining, double NeededBySize);

    /// <summary>
    /// A set's folded sketch, and its part in the allowed distance when it is the larger, rounded up.
    /// </summary>
    private readonly record struct Outline(SketchBlock Sketch, long Allowance);
}

using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;
using BinSketch.Scoring;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Compares the sets of a run, which have one feature in their prefixes, and drops pairs by size, by position and by
/// sketch. A set that keeps too many partners joins the crowd with them. For one thread.
/// </summary>
internal sealed class RunMatcher(SetList sets, OverlapBound bound, ParitySketches sketches, Crowd crowd)
{
    /// <summary>A search finds more matches than this faster than they are listed and verified.</summary>
    private const int MaxPartners = 32;

    /// <summary>Comparing a set with more sets than this in each of its runs costs more than a search.</summary>
    private readonly int _maxCompared = Math.Max(2048, sets.Count / 64);

    /// <summary>The size and the entry of each member, to sort by.</summary>
    private long[] _keys = [];
    private Member[] _members = [];
    private SketchBlock[] _sketches = [];

    /// <summary>For a member of the crowd, a later member before which all are of the crowd too.</summary>
    private int[] _skipTo = [];
    private int[] _partners = [];
    private int _found;
    private int _count;

    /// <summary>The number of pairs that were looked at, for the caller to reset.</summary>
    public long Comparisons { get; set; }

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
            keys[entry] = new NumberPair(sizes[run[entry].Place], entry).Packed;
        }

        keys.Sort();
        var all = sketches.All;
        var blocks = sketches.Blocks;
        for (var member = 0; member < keys.Length; member++)
        {
            var key = new NumberPair(keys[member]);
            var entry = run[key.Second];
            _members[member] = new(entry.Place, key.First, entry.Remaining, bound.PerLarge * key.First);
            _skipTo[member] = member + 1;
            for (var block = 0; block < blocks; block++)
            {
                _sketches[(member * blocks) + block] = all[(entry.Place * blocks) + block];
            }
        }
    }

    /// <summary>Starts to fetch what a later run will need of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int place)
    {
        Prefetching.Start(in sets.Sizes[place]);
        Prefetching.Start(in sketches.All[place * sketches.Blocks]);
        crowd.Prefetch(place);
    }

    public int PlaceOf(int member) => _members[member].Place;

    /// <summary>The later members that may match a member, and are not left to searches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> PartnersOf(int member)
    {
        var small = _members[member];
        var neededBySmall = (bound.PerSmall * small.Size) + bound.Constant;
        var reach = small.Remaining - neededBySmall;
        _found = 0;
        var compared = 0;
        var end = member + 1;
        if (end == _count || _members[end].NeededBySize > reach)
        {
            return [];
        }

        if (crowd.Has(small.Place))
        {
            for (
                var other = NextOutsideCrowd(end);
                other < _count && _members[other].NeededBySize <= reach;
                other = NextOutsideCrowd(end)
            )
            {
                end = Compare(member, other, other + 1, neededBySmall);
                compared++;
            }
        }
        else
        {
            end = Compare(member, end, _count, neededBySmall);
            compared = end - member - 1;
        }

        Comparisons += compared;
        if (compared > _maxCompared)
        {
            AddToCrowd(member, Enumerable.Range(member + 1, end - member - 1).ToArray());
            return [];
        }

        if (_found > MaxPartners)
        {
            AddToCrowd(member, _partners.AsSpan(0, _found));
            return [];
        }

        return _partners.AsSpan(0, _found);
    }

    /// <summary>Appends the members from start to end that pass to the partners.</summary>
    /// <returns>The end, or the first member that is too large for what remains of the small one's features.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compare(int member, int start, int end, double neededBySmall)
    {
        var blocks = sketches.Blocks;
        var members = _members.AsSpan(0, end);
        var others = _sketches;
        var first = others[member * blocks];
        var allowedBySmall = members[member].Size - (2 * neededBySmall);
        var reach = members[member].Remaining - neededBySmall;
        for (var other = start; other < members.Length; other++)
        {
            ref var large = ref members[other];
            if (large.NeededBySize > reach)
            {
                return other;
            }

            var distance = first.DistanceTo(others[other * blocks]);
            for (var block = 1; block < blocks; block++)
            {
                distance += others[(member * blocks) + block].DistanceTo(others[(other * blocks) + block]);
            }

            // Sets that share i features differ in the sum of their sizes less 2i.
            var allowed = (int)(allowedBySmall + large.Size - (2 * large.NeededBySize));
            if (distance <= allowed && neededBySmall + large.NeededBySize <= large.Remaining)
            {
                _partners[_found++] = other;
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextOutsideCrowd(int start)
    {
        var end = start;
        while (end < _count && crowd.Has(_members[end].Place))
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

    private void AddToCrowd(int member, ReadOnlySpan<int> others)
    {
        crowd.Add(PlaceOf(member));
        foreach (var other in others)
        {
            crowd.Add(PlaceOf(other));
        }
    }

    private void MakeRoom(int members)
    {
        if (_keys.Length < members)
        {
            var capacity = members + (members / 4) + 64;
            _keys = new long[capacity];
            _members = new Member[capacity];
            _sketches = new SketchBlock[capacity * sketches.Blocks];
            _skipTo = new int[capacity];
            _partners = new int[capacity];
        }
    }

    /// <summary>A set of the run, with its part in the needed intersection when it is the larger of a pair.</summary>
    private readonly record struct Member(int Place, int Size, int Remaining, double NeededBySize);
}

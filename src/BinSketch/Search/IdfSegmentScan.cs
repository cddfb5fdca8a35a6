using System.Runtime.CompilerServices;
using BinSketch.Index.Wide;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>
/// Searches one sealed segment under the measure idf, in the manner of MaxScore. The heavy columns, which are short,
/// are summed for every document. The light ones are long and cannot make a match by themselves, so they are only
/// looked up for the candidates that they could lift to the floor.
/// </summary>
/// <param name="idf">Ranks a shared weight.</param>
/// <param name="query">The search.</param>
/// <param name="entry">The segment.</param>
/// <param name="columns">Those of the query's features that the segment has, the heaviest first.</param>
/// <param name="weights">The weight of each of them.</param>
/// <param name="collector">Takes the candidates.</param>
internal ref struct IdfSegmentScan(
    IdfQuery idf,
    WideQuery query,
    LiveSegment entry,
    ReadOnlySpan<Column> columns,
    ReadOnlySpan<int> weights,
    ExactCollector collector
)
{
    /// <summary>
    /// The light columns together have at most this share of the weight that a match needs. A higher share sums fewer
    /// columns and looks up more candidates. It affects no answer.
    /// </summary>
    private const double LightShare = 0.3;

    /// <summary>Candidates are looked up together, so that their cache misses overlap.</summary>
    private const int BatchCandidates = 128;

    [ThreadStatic]
    private static Workspace? _workspace;

    private readonly Workspace _work = _workspace ??= new();
    private readonly WideSegment _segment = entry.Segment;
    private readonly ColumnTable _table = entry.Segment.Columns;
    private readonly ReadOnlySpan<Column> _columns = columns;
    private readonly ReadOnlySpan<int> _weights = weights;
    private readonly Column[] _terms = query.Filter.Terms is [] ? [] : new Column[query.Filter.Terms.Length];

    /// <summary>The number of columns at the start that are summed.</summary>
    private int _heavy = columns.Length;

    /// <summary>The weight of the other columns.</summary>
    private int _lightWeight;

    private int _candidates;

    /// <summary>The last candidate that was not good enough.</summary>
    private Candidate _lastRefused = new(Position: 0, Size: -1, Needed: 0, Weight: 0);

    public void Run()
    {
        _table.Find(query.Filter.Terms, _terms);
        var (start, end) = PositionsWithinReach();
        if (start >= end || _terms.Contains(default))
        {
            return;
        }

        var needed = Needed(start);
        Lighten(needed);
        _work.Sums.Sum(_table, _columns[.._heavy], _weights, start, end);
        if (needed > 1)
        {
            Offer(start, end, least: 0, most: WeightSums.Saturated);
            return;
        }

        // While any document will do, the best go first and raise the floor for the others.
        var high = _work.Sums.HighSum(start, end);
        Offer(start, end, least: high, most: WeightSums.Saturated);
        Offer(start, end, least: 0, most: high - 1);
    }

    /// <summary>The weight that the document at a position needs at least, as does every later one.</summary>
    private readonly int Needed(int position) => idf.WeightNeeded(collector.Floor, _segment.Sizes.At(position).Size);

    /// <summary>The positions whose documents are neither too small to hold the weight, nor too large for it.</summary>
    private readonly (int Start, int End) PositionsWithinReach()
    {
        var needed = Needed(0);
        var available = 0;
        var minSize = 0;
        foreach (var weight in _weights)
        {
            minSize += available < needed ? 1 : 0;
            available += weight;
        }

        if (available < needed)
        {
            return (0, 0);
        }

        var maxSize = idf.LargestSize(collector.Floor, available);
        return (_segment.Sizes.FirstWithAtLeast(minSize), _segment.Sizes.FirstWithAtLeast(maxSize + 1));
    }

    /// <summary>Stops summing the lightest columns, as far as the weight that is needed allows.</summary>
    private void Lighten(int needed)
    {
        while (_heavy > 0 && _lightWeight + _weights[_heavy - 1] <= LightShare * needed)
        {
            _heavy--;
            _lightWeight += _weights[_heavy];
        }
    }

    /// <summary>Offers the documents whose sums are from least to most, if they have enough weight in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int start, int end, int least, int most)
    {
        var sums = _work.Sums;
        var position = sums.Find(start, end, Math.Max(least, Needed(start) - _lightWeight), most);
        while (position >= 0)
        {
            var size = _segment.Sizes.At(position).Size;
            var needed = idf.WeightNeeded(collector.Floor, size);
            var heavyWeight = sums[position] == WeightSums.Saturated ? LookUpHeavyWeight(position) : sums[position];
            if (heavyWeight + _lightWeight >= needed && MayPassFilter(position))
            {
                _work.Candidates[_candidates++] = new Candidate(position, size, needed, heavyWeight + _lightWeight);
                if (_candidates == BatchCandidates)
                {
                    OfferCandidates();
                }
            }

            position = sums.Find(position + 1, end, Math.Max(least, needed - _lightWeight), most);
        }

        OfferCandidates();
    }

    private readonly int LookUpHeavyWeight(int position)
    {
        var weight = 0;
        for (var index = 0; index < _heavy; index++)
        {
            weight += _table.Contains(_columns[index], position) ? _weights[index] : 0;
        }

        return weight;
    }

    /// <summary>Spares the look-ups for a document that would be turned away.</summary>
    private readonly bool MayPassFilter(int position)
    {
        foreach (var term in _terms)
        {
            if (!_table.Contains(term, position))
            {
                return false;
            }
        }

        return entry.Deleted?.Contains(position) != true;
    }

    /// <summary>Offers those that still have enough weight after the light columns, the heaviest first.</summary>
    private void OfferCandidates()
    {
        var candidates = _work.Candidates.AsSpan(0, _candidates);
        _candidates = 0;
        for (var index = _heavy; index < _columns.Length && !candidates.IsEmpty; index++)
        {
            candidates = LookUp(candidates, _columns[index], _weights[index]);
        }

        candidates.Sort();
        foreach (var candidate in candidates)
        {
            var (position, size, _, weight) = candidate;
            var rank = idf.Rank(weight, size);
            if (rank < collector.Floor || candidate.IsWorseThan(_lastRefused))
            {
                continue;
            }

            var isExact = _table.Layout.IsExact || weight == 0;
            if (!query.Offer(collector, _segment.Sequences[position], size, rank, isExact))
            {
                _lastRefused = candidate;
            }
        }
    }

    /// <summary>
    /// Takes a column's weight from the candidates that it lacks, and returns those that keep enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Span<Candidate> LookUp(Span<Candidate> candidates, Column column, int weight)
    {
        var bitmap = _table.IsBitmap(column) ? _table.Data[column.Offset..] : [];
        var list = bitmap.IsEmpty ? _table.List(column) : [];
        var kept = 0;
        foreach (var (position, size, needed, bound) in candidates)
        {
            // Without branches on the outcome, which cannot be predicted.
            var holds = bitmap.IsEmpty
                ? (list.BinarySearch((ushort)position) >= 0 ? 1 : 0)
                : Bitmap.Bit(bitmap, position);
            var left = bound - (weight & (holds - 1));
            candidates[kept] = new Candidate(position, size, needed, left);
            kept += ((left - needed) >> 31) + 1;
        }

        return candidates[..kept];
    }

    /// <summary>A document with the weight that it needs, and a bound on the weight that it has.</summary>
    private readonly record struct Candidate(int Position, int Size, int Needed, int Weight) : IComparable<Candidate>
    {
        public int CompareTo(Candidate other) =>
            Weight != other.Weight ? other.Weight - Weight : Position - other.Position;

        /// <summary>
        /// True only where that is known without their ids: those of one size are in the order of their ids.
        /// </summary>
        public bool IsWorseThan(Candidate other) => Size == other.Size && CompareTo(other) > 0;
    }

    private sealed class Workspace
    {
        public WeightSums Sums { get; } = new();

        public Candidate[] Candidates { get; } = new Candidate[BatchCandidates];
    }
}

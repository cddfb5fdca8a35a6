using System.Buffers;
using System.Runtime.CompilerServices;
using BinSketch.Index.Wide;

namespace BinSketch.Search;

/// <summary>
/// Searches one sealed segment. The number of the query's columns that hold a document is never below its intersection
/// with the query. If a match can lack only a few features, it is found from the rarest columns alone; otherwise all
/// columns are counted.
/// </summary>
/// <param name="query">The search.</param>
/// <param name="segment">The segment.</param>
/// <param name="following">The segments that are likely to be searched next.</param>
/// <param name="collector">Takes the candidates.</param>
internal ref struct WideSegmentScan(
    WideQuery query,
    WideSegment segment,
    ReadOnlySpan<LiveSegment> following,
    ExactCollector collector
)
{
    // Rough costs in nanoseconds, which choose between the two ways and affect no answer.
    private const double ProbeCost = 20;
    private const double RareListCost = 2;
    private const double CandidateCost = 400;

    private readonly ColumnTable _table = segment.Columns;
    private readonly ReadOnlySpan<LiveSegment> _following = following;

    /// <summary>The query's features, in the order of <see cref="_columns"/>.</summary>
    private ReadOnlySpan<ulong> _features;
    private Span<Column> _columns;

    /// <summary>How many of the features have had their columns looked up.</summary>
    private int _probed;

    // The positions whose sizes allow a match.
    private int _start;
    private int _end;

    public void Run()
    {
        var (minSize, maxSize) = query.SizesFor(collector.Scorer, collector.Floor);
        _start = segment.Sizes.FirstWithAtLeast(minSize);
        _end = segment.Sizes.FirstWithAtLeast(maxSize + 1);
        if (_start >= _end)
        {
            return;
        }

        // A few terms rule out nearly all that more would, and each row is checked against all of them in the end.
        var terms = query.Filter.Terms.AsSpan(0, Math.Min(8, query.Filter.Terms.Length));
        Span<Column> termColumns = stackalloc Column[terms.Length];
        _table.Find(terms, termColumns);
        if (termColumns.Contains(default))
        {
            return;
        }

        var rented = ArrayPool<Column>.Shared.Rent(query.Features.Length);
        _columns = rented.AsSpan(0, query.Features.Length);
        var needed = collector.Scorer.IntersectionNeeded(
            collector.Floor,
            Math.Max(minSize, segment.Sizes.Smallest),
            Math.Min(maxSize, segment.Sizes.Largest)
        );
        if (!TryRarestColumns(misses: _columns.Length - needed))
        {
            Probe(_columns.Length);
            new BestFirstScan(query, segment, collector).Run(_columns, termColumns, _start, _end);
        }

        ArrayPool<Column>.Shared.Return(rented);
    }

    /// <summary>Finds the matches from the rarest columns, unless counting all columns is cheaper.</summary>
    /// <param name="misses">The most of the query's features that a match can lack.</param>
    private bool TryRarestColumns(int misses)
    {
        var hint = query.Hint;
        _features = hint?.RarestFirst ?? query.Features;
        if (misses >= _columns.Length)
        {
            return false;
        }

        if (hint is not null && TryPrefix(misses, hint) is var outcome && outcome != Outcome.ColumnsTooLong)
        {
            return outcome == Outcome.Done;
        }

        Probe(_columns.Length);
        return SortByRarity(misses) is { } fresh && TryPrefix(misses, fresh) == Outcome.Done;
    }

    /// <summary>
    /// Orders the probed columns, for this segment and those to come. Null if too few of them are lists.
    /// </summary>
    private RarityHint? SortByRarity(int misses)
    {
        var bitmaps = 0;

        foreach (var column in _columns)
        {
            bitmaps += _table.IsBitmap(column) ? 1 : 0;
        }

        // With most columns needed anyway, the rarest would spare little, and sorting has its own cost.
        if (_columns.Length - bitmaps <= misses || 4 * misses > 3 * _columns.Length)
        {
            return null;
        }

        var hint = RarityHint.Of(_table, _features, _columns, misses);
        _features = hint.RarestFirst;
        query.Hint = hint;
        return hint;
    }

    [SkipLocalsInit]
    private Outcome TryPrefix(int misses, RarityHint hint)
    {
        var prefix = Math.Min(_columns.Length, misses + hint.SpareColumns);
        Probe(prefix);
        LiveSegment.FetchAhead(_following, _features[..prefix]);
        var countingAll = (hint.CountingCost * (_end - _start)) + (ProbeCost * (_columns.Length - _probed));
        var budget = 200 + (countingAll / 2);
        var usable = 0;
        for (; usable < prefix && !_table.IsBitmap(_columns[usable]); usable++)
        {
            budget -= RareListCost * _columns[usable].Length;
            if (budget < 0)
            {
                break;
            }
        }

        if (usable <= misses)
        {
            return Outcome.ColumnsTooLong;
        }

        Span<ushort> candidates = stackalloc ushort[(int)Math.Min(512, 4 + (countingAll / CandidateCost))];
        var count = RareColumns.FindFrequent(_table, _columns[..usable], usable - misses, _start.._end, candidates);
        if (count < 0)
        {
            return Outcome.TooManyCandidates;
        }

        foreach (var position in candidates[..count])
        {
            Check(position);
        }

        return Outcome.Done;
    }

    /// <summary>Looks one document up in every column, until it has lacked too many.</summary>
    private void Check(int position)
    {
        var (size, _) = segment.Sizes.At(position);
        var needed = collector.Scorer.IntersectionNeeded(collector.Floor, size, size);
        var count = needed < 0 ? -1 : _columns.Length;
        var looked = 0;
        while (looked < _columns.Length && count >= Math.Max(0, needed))
        {
            if (looked == _probed)
            {
                Probe(_columns.Length);
            }

            var end = Math.Min(_probed, looked + ColumnTable.LookUpBatch);
            count -= _table.CountLacking(_columns[looked..end], position);
            looked = end;
        }

        if (needed >= 0 && count >= needed)
        {
            var rank = collector.Scorer.Rank(Math.Min(count, size), size);
            query.Offer(collector, segment.Sequences[position], size, rank, _table.Layout.IsExact);
        }
    }

    /// <summary>Looks up the columns of the first features, as far as that is not done yet.</summary>
    private void Probe(int count)
    {
        if (count > _probed)
        {
            _table.Find(_features[_probed..count], _columns[_probed..count]);
            _probed = count;
        }
    }

    private enum Outcome
    {
        Done,
        ColumnsTooLong,
        TooManyCandidates,
    }
}

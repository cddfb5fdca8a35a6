using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>
/// Candidates from the narrow sketches. It walks the shelves outward from the query's own size, always to the one that
/// promises more, and ends where size alone rules a match out.
/// </summary>
internal sealed class NarrowScan(Snapshot snapshot, QuerySet query, RowFilter filter) : ICandidateSource<Collector>
{
    private readonly Lock _lock = new();
    private int _shelfAbove = Shelf.Of(query.Size);
    private int _shelfBelow = Shelf.Of(query.Size) - 1;
    private Segment[] _shelf = [];
    private int _next;

    public bool OfferNextSegment(Collector collector)
    {
        if (TakeSegment(collector) is not { } segment)
        {
            return false;
        }

        new SegmentScan(query, snapshot.BitFrequencies, filter, collector).Visit(segment);
        return true;
    }

    private static double Ceiling(Scorer scorer, int shelf) =>
        shelf is >= 0 and < Shelf.Count
            ? scorer.Ceiling(Shelf.MinSize(shelf), Shelf.MaxSize(shelf))
            : double.NegativeInfinity;

    private Segment? TakeSegment(Collector collector)
    {
        lock (_lock)
        {
            return _next < _shelf.Length || MoveToNextShelf(collector) ? _shelf[_next++] : null;
        }
    }

    private bool MoveToNextShelf(Collector collector)
    {
        var shelves = snapshot.Shelves;
        while (_shelfAbove < shelves.Length && shelves[_shelfAbove].Length == 0)
        {
            _shelfAbove++;
        }

        while (_shelfBelow >= 0 && shelves[_shelfBelow].Length == 0)
        {
            _shelfBelow--;
        }

        var above = Ceiling(collector.Scorer, _shelfAbove);
        var below = Ceiling(collector.Scorer, _shelfBelow);
        var best = Math.Max(above, below);
        if (!double.IsFinite(best) || best < collector.Floor)
        {
            return false;
        }

        _shelf = shelves[above >= below ? _shelfAbove++ : _shelfBelow--];
        _next = 0;
        return true;
    }
}

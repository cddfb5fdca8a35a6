using BinSketch.Index;
using BinSketch.Index.Wide;

namespace BinSketch.Search;

/// <summary>Candidates from the wide index: each sealed segment in order, and then the tail.</summary>
internal sealed class WideScan : ICandidateSource<ExactCollector>
{
    private readonly WideQuery _query;
    private readonly WideIndex _index;
    private int _taken = -1;

    public WideScan(Snapshot snapshot, ulong[] features, RowFilter filter, RarityHint? hint = null)
    {
        _query = new(snapshot, features, filter) { Hint = hint };
        _index = snapshot.Wide!;
        _index.Activity.NoteSearch();
    }

    public bool OfferNextSegment(ExactCollector collector)
    {
        var next = Interlocked.Increment(ref _taken);
        var segments = _index.Segments;
        if (next < segments.Length)
        {
            var following = segments[(next + 1)..];
            new WideSegmentScan(_query, segments[next].Segment, following, collector).Run();
        }
        else if (next == segments.Length)
        {
            TailScan.Run(_query, _index.Tail, collector);
        }

        return next < segments.Length;
    }
}

using System.Buffers;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Candidates under the measure idf, from the wide index: each sealed segment, and then the tail.</summary>
internal sealed class IdfScan : ICandidateSource<ExactCollector>
{
    private readonly IdfQuery _idf;
    private readonly ProbedColumns _probed;
    private readonly WideQuery _query;
    private readonly WideIndex _index;

    /// <summary>The indexes of the query's features, the heaviest first.</summary>
    private readonly int[] _heaviestFirst;

    private int _taken = -1;

    public IdfScan(Snapshot snapshot, QuerySet query, RowFilter filter)
    {
        _idf = query.Idf!;
        _probed = query.Columns;
        _query = new WideQuery(snapshot, _idf.Features, filter);
        _heaviestFirst = [.. Enumerable.Range(0, query.Size)];
        Array.Sort(Array.ConvertAll(_idf.Weights, weight => -weight), _heaviestFirst);
        _index = snapshot.Wide!;
        _index.Activity.NoteSearch();
    }

    public bool OfferNextSegment(ExactCollector collector)
    {
        var next = Interlocked.Increment(ref _taken);
        var segments = _index.Segments;
        if (next < segments.Length)
        {
            OfferSegment(segments[next], collector);
        }
        else if (next == segments.Length)
        {
            OfferTail(collector);
        }

        return next < segments.Length;
    }

    /// <summary>A feature that no document of the segment has is left out.</summary>
    private void OfferSegment(LiveSegment entry, ExactCollector collector)
    {
        var all = _probed.Of(entry.Segment);
        var columns = ArrayPool<Column>.Shared.Rent(all.Length);
        var weights = ArrayPool<int>.Shared.Rent(all.Length);
        var count = 0;
        foreach (var index in _heaviestFirst)
        {
            columns[count] = all[index];
            weights[count] = _idf.Weights[index];
            count += all[index].Length > 0 ? 1 : 0;
        }

        new IdfSegmentScan(_idf, _query, entry, columns.AsSpan(0, count), weights.AsSpan(0, count), collector).Run();
        ArrayPool<Column>.Shared.Return(columns);
        ArrayPool<int>.Shared.Return(weights);
    }

    private void OfferTail(ExactCollector collector)
    {
        foreach (var (sequence, features, _) in _index.Tail)
        {
            var rank = _idf.Rank(_idf.SharedWeight(features), features.Length);
            if (rank >= collector.Floor)
            {
                _query.Offer(collector, sequence, features.Length, rank, isExact: true);
            }
        }
    }
}

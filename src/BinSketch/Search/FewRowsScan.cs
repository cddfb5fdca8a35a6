using BinSketch.Index;

namespace BinSketch.Search;

/// <summary>
/// Offers just the documents that pass the filter. Under conditions that nearly all documents fail, a scan of the
/// index would never find enough to raise its floor, and would look at them all.
/// </summary>
internal sealed class FewRowsScan(List<Row> rows) : ICandidateSource<ExactCollector>
{
    private const int Samples = 512;

    /// <summary>Reading the features of more would take longer than the scan.</summary>
    private const int MaxRows = 1024;

    /// <summary>Null unless few documents pass.</summary>
    public static FewRowsScan? TryFind(Snapshot snapshot, RowFilter filter)
    {
        var stride = (int)Math.Max(1, snapshot.Documents / Samples) | 1;
        var isRare = Passing(snapshot, filter, stride, most: 1) is not null;
        return isRare && Passing(snapshot, filter, stride: 1, MaxRows) is { } rows ? new(rows) : null;
    }

    public bool OfferNextSegment(ExactCollector collector)
    {
        foreach (var row in rows)
        {
            var bound = new Hit(collector.BoundFor(row.Size), row, default);
            collector.Add(bound, isExact: false);
        }

        return false;
    }

    /// <summary>Those that pass among every so many rows; null if there are more than the most.</summary>
    private static List<Row>? Passing(Snapshot snapshot, RowFilter filter, int stride, int most)
    {
        List<Row> passing = [];
        var number = 0;
        foreach (var segment in snapshot.Shelves.SelectMany(shelf => shelf))
        {
            for (; number < segment.Rows.Count && passing.Count <= most; number += stride)
            {
                if (!segment.Rows.IsDeleted(number) && filter.Accepts(new Row(segment, number)))
                {
                    passing.Add(new Row(segment, number));
                }
            }

            if (passing.Count > most)
            {
                return null;
            }

            number -= segment.Rows.Count;
        }

        return passing;
    }
}

namespace BinSketch.Index.Wide;

/// <summary>
/// The columns of one query's features in some segments. Counting the features looks them up, and this spares the
/// search that follows from doing so again. It affects speed alone.
/// </summary>
/// <param name="features">Sorted.</param>
internal sealed class ProbedColumns(ulong[] features)
{
    /// <summary>The columns of a larger query would take much memory, and little of its time.</summary>
    private const int MaxKeptFeatures = 4096;

    private readonly Dictionary<WideSegment, Column[]> _kept = [];

    public ulong[] Features => features;

    /// <summary>Looks the features up and keeps their columns. No other thread may use this meanwhile.</summary>
    public Column[] Probe(WideSegment segment)
    {
        var columns = Of(segment);
        if (features.Length <= MaxKeptFeatures)
        {
            _kept[segment] = columns;
        }

        return columns;
    }

    /// <summary>The column of each feature, which the caller does not change.</summary>
    public Column[] Of(WideSegment segment)
    {
        if (!_kept.TryGetValue(segment, out var columns))
        {
            columns = new Column[features.Length];
            segment.Columns.Find(features, columns);
        }

        return columns;
    }
}

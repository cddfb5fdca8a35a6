using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>Hits as users see them.</summary>
internal static class Results
{
    public static SearchResult Of(in Hit hit, Criteria criteria, IRowReader reader) =>
        Of(hit, criteria, hit.Row.HasMetadata ? reader.ReadMetadata(hit.Row.Sequence) : null);

    public static SearchResult Of(in Hit hit, Criteria criteria, byte[]? metadata)
    {
        var result = new SearchResult
        {
            Id = hit.Row.Id,
            Score = Scorer.Flip(criteria.Measure, hit.Rank),
            Metadata = metadata is null ? null : new(metadata),
        };
        if (criteria.Mode != SearchMode.Estimate)
        {
            return result;
        }

        var overlap = hit.Overlap;
        var estimator = hit.Row.Segment.Estimator;
        var scorer = new Scorer(criteria.Measure, overlap.SizeA);
        var (fewest, most) = Interval.Of(estimator, overlap);
        var worst = scorer.Score(fewest, overlap.SizeB);
        var best = scorer.Score(most, overlap.SizeB);
        return result with
        {
            Low = Math.Min(worst, best),
            High = Math.Max(worst, best),
            Saturated = estimator.IsSaturated(overlap),
        };
    }
}

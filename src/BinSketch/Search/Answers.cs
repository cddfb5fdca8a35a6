using System.Diagnostics;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>Converts hits into the answers that users see.</summary>
internal static class Answers
{
    /// <param name="request">The search.</param>
    /// <param name="criteria">What it was checked into.</param>
    /// <param name="results">The hits that the answer holds.</param>
    /// <param name="found">How many hits there were, up to the criteria's capacity.</param>
    /// <param name="startedAt">The stopwatch's timestamp when the search began.</param>
    /// <param name="verified">How many documents' features were read from the store.</param>
    public static SearchAnswer Of(
        SearchRequest request,
        Criteria criteria,
        SearchResult[] results,
        int found,
        long startedAt,
        int verified = 0
    ) =>
        new()
        {
            Measure = request.Measure,
            Mode = request.Mode,
            ExactScores = criteria.Mode != SearchMode.Estimate,
            Complete = criteria.Mode != SearchMode.Estimate,
            Truncated = found > criteria.K,
            Results = results,
            Verified = verified,
            TookMs = Math.Round(Stopwatch.GetElapsedTime(startedAt).TotalMilliseconds, 3),
        };

    /// <summary>Throws as soon as the results are too large together.</summary>
    public static SearchResult[] Collect(IEnumerable<SearchResult> results, Quotas quotas)
    {
        List<SearchResult> all = [];
        var bytes = 0L;
        foreach (var result in results)
        {
            bytes += result.Bytes;
            quotas.AdmitAnswer(bytes);
            all.Add(result);
        }

        return [.. all];
    }

    /// <summary>A hit with its metadata.</summary>
    public static SearchResult ResultOf(in Hit hit, Criteria criteria, IRowReader reader) =>
        ResultOf(hit, criteria, hit.Row.HasMetadata ? reader.ReadMetadata(hit.Row.Sequence) : null);

    public static SearchResult ResultOf(in Hit hit, Criteria criteria, byte[]? metadata)
    {
        var result = new SearchResult
        {
            Id = hit.Row.Id,
            Score = Scorer.Flip(criteria.Measure, hit.Rank),
            Metadata = metadata is null ? null : new(metadata),
        };
        return criteria.Mode == SearchMode.Estimate ? WithInterval(result, hit, criteria) : result;
    }

    private static SearchResult WithInterval(SearchResult result, in Hit hit, Criteria criteria)
    {
        var overlap = hit.Overlap;
        var scorer = new Scorer(criteria.Metric, overlap.SizeA);
        var (fewest, most) = Interval.Of(hit.Row.Estimator, overlap);
        var worst = scorer.Score(fewest, overlap.SizeB);
        var best = scorer.Score(most, overlap.SizeB);
        return result with
        {
            Low = Math.Min(worst, best),
            High = Math.Max(worst, best),
            Saturated = hit.Row.Estimator.IsSaturated(overlap),
        };
    }
}

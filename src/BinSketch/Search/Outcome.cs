using System.Diagnostics;

namespace BinSketch.Search;

/// <summary>What a search came to.</summary>
/// <param name="Results">At most k.</param>
/// <param name="Found">How many hits there were, up to the criteria's capacity.</param>
/// <param name="Complete">Whether they are proven equal to brute force.</param>
/// <param name="Verified">How many documents' features were read.</param>
internal readonly record struct Outcome(SearchResult[] Results, int Found, bool Complete, int Verified)
{
    public SearchAnswer ToAnswer(SearchRequest request, Criteria criteria, long startedAt) =>
        new()
        {
            Measure = request.Measure,
            Mode = request.Mode,
            ExactScores = criteria.Mode != SearchMode.Estimate,
            Complete = Complete,
            Truncated = Found > criteria.K,
            Results = Results,
            Verified = Verified,
            TookMs = Math.Round(Stopwatch.GetElapsedTime(startedAt).TotalMilliseconds, 3),
        };
}

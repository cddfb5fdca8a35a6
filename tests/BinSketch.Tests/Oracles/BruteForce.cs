using System.Text;

namespace BinSketch.Tests.Oracles;

internal sealed record Match(string QueryId, string Id, Ratio Ratio);

/// <summary>Answers searches by scoring every document.</summary>
internal static class BruteForce
{
    public static readonly Comparer<string> ByCodePoint = Comparer<string>.Create(
        (a, b) => Encoding.UTF8.GetBytes(a ?? "").AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b ?? ""))
    );

    public static int Shared(HashSet<ulong> a, HashSet<ulong> b) =>
        a.Count <= b.Count ? a.Count(b.Contains) : b.Count(a.Contains);

    /// <summary>Every match, best first, whatever the request's k.</summary>
    public static List<Match> Search(
        IEnumerable<KeyValuePair<string, HashSet<ulong>>> documents,
        HashSet<ulong> query,
        SearchRequest request,
        Func<HashSet<ulong>, HashSet<ulong>, int> shared = null
    ) => Ordered(Matches(documents, null, query, request, shared ?? Shared));

    public static List<Match> Pairs(
        Dictionary<string, HashSet<ulong>> documents,
        SearchRequest request,
        Func<HashSet<ulong>, HashSet<ulong>, int> shared = null
    ) =>
        Ordered(
            documents.SelectMany(query =>
                Matches(
                    documents.Where(other =>
                        request.Measure is Measure.Containment or Measure.Tversky
                            ? other.Key != query.Key
                            : ByCodePoint.Compare(query.Key, other.Key) < 0
                    ),
                    query.Key,
                    query.Value,
                    request,
                    shared ?? Shared
                )
            )
        );

    public static void AssertEqual(List<Match> expected, SearchRequest request, SearchAnswer answer)
    {
        var k = request.K ?? (request.Threshold is null ? 10 : 1000);
        Assert.Equal(
            expected.Take(k).Select(match => (match.QueryId, match.Id)),
            answer.Results.Select(result => (result.QueryId, result.Id))
        );
        Assert.All(expected.Zip(answer.Results), pair =>
            Assert.Equal(pair.First.Ratio.Score(request.Measure), pair.Second.Score, 1e-12)
        );
        Assert.Equal(request.Threshold is not null && expected.Count > k, answer.Truncated);
    }

    private static IEnumerable<Match> Matches(
        IEnumerable<KeyValuePair<string, HashSet<ulong>>> documents,
        string queryId,
        HashSet<ulong> query,
        SearchRequest request,
        Func<HashSet<ulong>, HashSet<ulong>, int> shared
    ) =>
        documents
            .Select(document => new Match(
                queryId,
                document.Key,
                Ratio.Of(request.Measure, shared(query, document.Value), query.Count, document.Value.Count)
            ))
            .Where(match =>
                request.Threshold is { } threshold
                    ? match.Ratio.CompareTo(Ratio.OfThreshold(request.Measure, threshold)) >= 0
                    : request.Measure == Measure.Hamming || match.Ratio.Top > 0
            );

    private static List<Match> Ordered(IEnumerable<Match> matches) =>
        [
            .. matches
                .OrderByDescending(match => match.Ratio)
                .ThenBy(match => match.QueryId, ByCodePoint)
                .ThenBy(match => match.Id, ByCodePoint),
        ];
}

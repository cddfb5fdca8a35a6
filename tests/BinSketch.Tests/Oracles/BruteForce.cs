using System.Text;

namespace BinSketch.Tests.Oracles;

internal sealed record Match(string QueryId, string Id, Ratio Ratio);

/// <summary>Answers searches by scoring every document.</summary>
internal static class BruteForce
{
    public static readonly Comparer<string> ByCodePoint = Comparer<string>.Create(CompareUtf8);

    public static int Shared(HashSet<ulong> a, HashSet<ulong> b) =>
        a.Count <= b.Count ? a.Count(b.Contains) : b.Count(a.Contains);

    /// <summary>
    /// Every match, best first, whatever the request's k. Under idf, all documents weigh the features.
    /// </summary>
    public static List<Match> Search(
        IEnumerable<KeyValuePair<string, HashSet<ulong>>> documents,
        HashSet<ulong> query,
        SearchRequest request,
        Func<HashSet<ulong>, HashSet<ulong>, int> shared = null,
        ICollection<HashSet<ulong>> all = null
    ) => Ordered(Matches(documents, null, query, request, shared ?? Shared, all));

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
        expected = [.. expected.Skip(request.Offset ?? 0)];
        Assert.Equal(Math.Min(k, expected.Count), answer.Results.Count);
        for (var place = 0; place < answer.Results.Count; place++)
        {
            // An assertion for each of thousands of results would take longer than the search.
            var (match, result) = (expected[place], answer.Results[place]);
            var score = match.Ratio.Score(request.Measure);
            if (match.QueryId != result.QueryId || match.Id != result.Id || !(Math.Abs(score - result.Score) <= 1e-12))
            {
                Assert.Fail($"Result {place} of {request} is {result}, and should be {match} with the score {score}.");
            }
        }

        Assert.Equal(request.Threshold is not null && expected.Count > k, answer.Truncated);
    }

    /// <summary>In ASCII, the order of UTF-8 is that of the characters.</summary>
    private static int CompareUtf8(string a, string b) =>
        Ascii.IsValid(a) && Ascii.IsValid(b)
            ? string.CompareOrdinal(a, b)
            : Encoding.UTF8.GetBytes(a ?? "").AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b ?? ""));

    private static IEnumerable<Match> Matches(
        IEnumerable<KeyValuePair<string, HashSet<ulong>>> documents,
        string queryId,
        HashSet<ulong> query,
        SearchRequest request,
        Func<HashSet<ulong>, HashSet<ulong>, int> shared,
        ICollection<HashSet<ulong>> all = null
    )
    {
        var measure = request.Measure;
        Ratio? floor = request.Threshold is { } threshold ? Ratio.OfThreshold(measure, threshold) : null;
        Ratio? ceiling = request.MaxScore is { } maxScore ? Ratio.OfThreshold(measure, maxScore) : null;
        var weights = measure == Measure.Idf ? IdfWeights(query, all) : [];
        var queryWeight = weights.Values.Sum();
        foreach (var (id, set) in documents)
        {
            var ratio =
                measure == Measure.Idf
                    ? Ratio.OfIdf(
                        set.Sum(feature => weights.GetValueOrDefault(feature)),
                        queryWeight,
                        query.Count,
                        set.Count
                    )
                    : Ratio.Of(measure, shared(query, set), query.Count, set.Count);
            if (ceiling is { } most && ratio.CompareTo(most) > 0)
            {
                continue;
            }

            if (floor is { } least ? ratio.CompareTo(least) >= 0 : measure == Measure.Hamming || ratio.Top > 0)
            {
                yield return new(queryId, id, ratio);
            }
        }
    }

    private static Dictionary<ulong, long> IdfWeights(HashSet<ulong> query, ICollection<HashSet<ulong>> all)
    {
        var frequencies = all.SelectMany(set => set).Where(query.Contains).CountBy(feature => feature).ToDictionary();
        return query.ToDictionary(feature => feature, feature => WeightOf(frequencies.GetValueOrDefault(feature)));

        long WeightOf(int having) =>
            (long)Math.Ceiling(Math.Pow(Math.Log(1 + ((all.Count - having + 0.5) / (having + 0.5))), 2));
    }

    private static List<Match> Ordered(IEnumerable<Match> matches) =>
        [
            .. matches
                .OrderByDescending(match => match.Ratio)
                .ThenBy(match => match.QueryId, ByCodePoint)
                .ThenBy(match => match.Id, ByCodePoint),
        ];
}

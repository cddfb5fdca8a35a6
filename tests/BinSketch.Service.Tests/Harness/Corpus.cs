namespace BinSketch.Service.Tests.Harness;

/// <summary>Seeded sets in families of near-copies, over several widths, and their brute-force answers.</summary>
internal static class Corpus
{
    /// <summary>Tversky's weights. They are exact in binary, so that scores equal as ratios are equal here.</summary>
    private const double Alpha = 0.75;
    private const double Beta = 0.25;

    public static readonly SortedDictionary<string, HashSet<int>> Sets = Generate();

    public static object Documents => Sets.Select(set => new { id = set.Key, indices = set.Value });

    public static double? AlphaOf(string measure) => measure == "tversky" ? Alpha : null;

    public static double? BetaOf(string measure) => measure == "tversky" ? Beta : null;

    /// <summary>The URL parameters of a measure, with its weights.</summary>
    public static string Parameters(string measure) =>
        measure == "tversky"
            ? FormattableString.Invariant($"measure=tversky&alpha={Alpha}&beta={Beta}")
            : $"measure={measure}";

    /// <summary>A cosine is the root of one division, so that scores equal as ratios are equal here.</summary>
    public static double Score(string measure, HashSet<int> query, HashSet<int> document)
    {
        double shared = query.Count(document.Contains),
            a = query.Count,
            b = document.Count;
        return measure switch
        {
            "hamming" => a + b - (2 * shared),
            _ when shared == 0 => 0,
            "jaccard" or "tanimoto" => shared / (a + b - shared),
            "dice" => 2 * shared / (a + b),
            "overlap" => shared / Math.Min(a, b),
            "tversky" => shared / (shared + (Alpha * (a - shared)) + (Beta * (b - shared))),
            "cosine" => Math.Sqrt(shared * shared / (a * b)),
            "innerProduct" => shared,
            "containment" => shared / a,
            _ => throw new ArgumentOutOfRangeException(nameof(measure)),
        };
    }

    /// <summary>Scores documents for a query under any measure. Under idf, all the sets weigh its features.</summary>
    public static Func<HashSet<int>, double> ScorerOf(string measure, HashSet<int> query, ICollection<HashSet<int>> all)
    {
        if (measure != "idf")
        {
            return document => Score(measure, query, document);
        }

        var weights = query.ToDictionary(
            feature => feature,
            feature => IdfWeight(all.Count(set => set.Contains(feature)), all.Count)
        );
        var total = weights.Values.Sum();
        return document =>
        {
            var shared = document.Sum(feature => weights.GetValueOrDefault(feature));
            return shared == 0
                ? 0
                : Math.Sqrt(shared * shared * query.Count / (total * total * Math.Max(query.Count, document.Count)));
        };
    }

    public static double IdfWeight(int having, int all) =>
        Math.Ceiling(Math.Pow(Math.Log(1 + ((all - having + 0.5) / (having + 0.5))), 2));

    public static bool Meets(string measure, double score, double? threshold) =>
        measure == "hamming" ? !(score > threshold)
        : threshold is null ? score > 0
        : score >= threshold - 1e-12;

    /// <summary>Best first, and then by id.</summary>
    public static (string Id, double Score)[] Search(
        string measure,
        HashSet<int> query,
        double? threshold,
        string? without = null
    )
    {
        var score = ScorerOf(measure, query, Sets.Values);
        return
        [
            .. Sets.Where(set => set.Key != without)
                .Select(set => (Id: set.Key, Score: score(set.Value)))
                .Where(hit => Meets(measure, hit.Score, threshold))
                .OrderBy(hit => measure == "hamming" ? hit.Score : -hit.Score),
        ];
    }

    private static SortedDictionary<string, HashSet<int>> Generate()
    {
        var random = new Random(7);
        var sets = new SortedDictionary<string, HashSet<int>>(StringComparer.Ordinal) { ["empty"] = [] };
        foreach (var size in new[] { 1, 2, 5, 10, 20, 40, 100, 128, 135, 260, 600 })
        {
            int[] family = [.. Enumerable.Range(0, size).Select(_ => random.Next(5000))];
            for (var member = 0; member < 12; member++)
            {
                var change = member / 2 * 0.08;
                sets[$"s{size}-{member}"] =
                [
                    .. family.Where(_ => random.NextDouble() >= change),
                    .. family.Where(_ => random.NextDouble() < change).Select(_ => random.Next(5000)),
                ];
            }
        }

        return sets;
    }
}

using BinSketch.Benchmarks.Data;
using BinSketch.Engine;
using BinSketch.Features;

namespace BinSketch.Benchmarks.Harness;

/// <summary>A kind of query: the best ten, or all that meet a threshold.</summary>
internal sealed record Workload(Measure Measure, double? Threshold)
{
    public const int K = 10;
    private const double Tolerance = 1e-12;

    public static readonly Workload Jaccard80 = new(Measure.Jaccard, 0.8);
    public static readonly Workload Jaccard50 = new(Measure.Jaccard, 0.5);
    public static readonly Workload JaccardTop10 = new(Measure.Jaccard, null);

    /// <summary>A metadata key that must be 0, and the function that gives each document's value for it.</summary>
    public (string Key, Func<int, int> Value)? Filter { get; init; }

    public SearchAnswer Search(Collection collection, Content query, SearchMode mode) =>
        collection.Search(
            new()
            {
                Query = query,
                Measure = Measure,
                Alpha = Measure == Measure.Tversky ? 0.9 : null,
                Beta = Measure == Measure.Tversky ? 0.1 : null,
                Threshold = Threshold,
                K = Threshold is null ? K : SearchRequest.MaxK,
                Mode = mode,
                Filter = Filter is { } filter ? [new(filter.Key, "0")] : [],
            },
            default
        );

    /// <summary>Higher is better. Written apart from the product's scoring, which it checks.</summary>
    public double Score(double shared, double a, double b) =>
        Measure switch
        {
            Measure.Hamming => (2 * shared) - a - b,
            _ when shared == 0 => 0,
            Measure.Jaccard => shared / (a + b - shared),
            Measure.Cosine => Math.Sqrt(shared * shared / (a * b)),
            Measure.Containment => shared / a,
            Measure.Dice => 2 * shared / (a + b),
            Measure.Overlap => shared / Math.Min(a, b),
            Measure.Tversky => 10 * shared / ((9 * a) + b),
            _ => shared,
        };

    /// <summary>
    /// The lowest score of a right result, and how many there should be. Ties with the tenth count as right.
    /// </summary>
    public (double Floor, int Count) Truth(Corpus corpus, int query)
    {
        var floor = LowestMatchingScore();
        var best = corpus.Inverted.TopK(corpus.QuerySets[query], this, floor, Threshold is null ? K : int.MaxValue);
        return (Threshold is null && best.Count > 0 ? best.Min(hit => hit.Score) - Tolerance : floor, best.Count);
    }

    public bool Allows(int document) => Filter is not { } filter || filter.Value(document) == 0;

    public (double Recall, double Precision) Judge(
        Corpus corpus,
        IReadOnlyList<(double Floor, int Count)> truths,
        IEnumerable<IEnumerable<int>> answers
    )
    {
        var right = 0.0;
        var given = 0.0;
        foreach (var (query, answer) in answers.Index())
        {
            var set = corpus.QuerySets[query];
            foreach (var document in answer.Distinct())
            {
                var score = Score(
                    SortedSet.Intersection(set, corpus.Sets[document]),
                    set.Length,
                    corpus.Sets[document].Length
                );
                given++;
                if (score >= truths[query].Floor && Allows(document))
                {
                    right++;
                }
            }
        }

        var expected = truths.Sum(truth => truth.Count);
        return (expected == 0 ? 1 : right / expected, given == 0 ? 1 : right / given);
    }

    public override string ToString()
    {
        var comparison = Measure == Measure.Hamming ? '≤' : '≥';
        var limit = Threshold is null ? $"top {K}" : $"{comparison} {Threshold}";
        var kept = Filter is { } filter ? $", {filter.Key} kept" : "";
        return $"{Measure} {limit}{kept}";
    }

    /// <summary>On the scale of <see cref="Score"/>, where a Hamming distance is negated.</summary>
    public double LowestMatchingScore() =>
        (Measure, Threshold) switch
        {
            (Measure.Hamming, { } threshold) => -threshold - Tolerance,
            (Measure.Hamming, null) => double.MinValue,
            (_, { } threshold) => threshold - Tolerance,
            (_, null) => Tolerance,
        };
}

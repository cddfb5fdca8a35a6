using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>The score of the closest pair, which tells a user who found nothing what threshold would.</summary>
/// <param name="Score">Null if no two sets have a score.</param>
/// <param name="Compared">The number of sets that were looked at.</param>
/// <param name="IsOfAll">Whether those are all that have features.</param>
internal sealed record BestScore(double? Score, int Compared, bool IsOfAll)
{
    private const int MaxSets = 20_000;
    private const long MaxFeatures = 1_000_000;

    /// <summary>
    /// Looks only at the first sets and the first references, so that it takes about a second at most.
    /// </summary>
    public static BestScore Find(SetSource source, Criteria criteria, JobContext job)
    {
        var sets = source.Sets;
        int[] ordinals = [.. First(sets, 0, sets.References), .. First(sets, sets.References, sets.Count)];
        var first = source.Select(ordinals);
        List<double> ranks = [];
        NeighbourJoin.Run(
            first.Sets,
            first.BlockOf,
            criteria with
            {
                Threshold = null,
                K = 1,
            },
            frequencies: null,
            job,
            pairs =>
            {
                lock (ranks)
                {
                    ranks.AddRange(pairs.Select(pair => pair.Rank));
                }
            }
        );
        double? score = ranks is [] ? null : Scorer.Flip(criteria.Measure, ranks.Max());
        return new(score, ordinals.Length, ordinals.Length == sets.Sizes.Count(size => size > 0));
    }

    private static List<int> First(SetList sets, int start, int end)
    {
        List<int> ordinals = [];
        long features = 0;
        for (var ordinal = start; ordinal < end && ordinals.Count < MaxSets && features < MaxFeatures; ordinal++)
        {
            if (sets.Sizes[ordinal] > 0)
            {
                ordinals.Add(ordinal);
                features += sets.Sizes[ordinal];
            }
        }

        return ordinals;
    }
}

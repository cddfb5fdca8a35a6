using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scoring;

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
    public static BestScore Find(
        SetList sets,
        int[]? blockOf,
        DuplicatesRequest request,
        CollectionDefinition collection,
        JobContext job
    )
    {
        int[] places = [.. First(sets, 0, sets.References), .. First(sets, sets.References, sets.Count)];
        var nearest = new KnnRequest
        {
            Measure = request.Measure,
            Alpha = request.Alpha,
            Beta = request.Beta,
            K = 1,
        };
        var blocks = blockOf is null ? null : Array.ConvertAll(places, place => blockOf[place]);
        List<double> ranks = [];
        NeighbourJoin.Run(sets.Select(places), blocks, AllNeighbours.Check(nearest, collection), job, pairs =>
        {
            lock (ranks)
            {
                ranks.AddRange(pairs.Select(pair => pair.Rank));
            }
        });
        double? score = ranks is [] ? null : Scorer.Flip(request.Measure, ranks.Max());
        return new(score, places.Length, places.Length == sets.Sizes.Count(size => size > 0));
    }

    private static List<int> First(SetList sets, int start, int end)
    {
        List<int> places = [];
        long features = 0;
        for (var place = start; place < end && places.Count < MaxSets && features < MaxFeatures; place++)
        {
            if (sets.Sizes[place] > 0)
            {
                places.Add(place);
                features += sets.Sizes[place];
            }
        }

        return places;
    }
}

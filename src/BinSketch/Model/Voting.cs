namespace BinSketch.Model;

/// <summary>Turns the labels of neighbours into weighted votes.</summary>
internal static class Voting
{
    /// <summary>Weights are compared to this many decimals, so that 0.1 + 0.2 ties with 0.3.</summary>
    private const int Decimals = 12;

    /// <summary>The winner comes first. A tie goes to the label of the nearer neighbour.</summary>
    /// <param name="measure">The measure of the scores.</param>
    /// <param name="neighbours">The nearest first.</param>
    public static List<Vote> Count(Measure measure, IEnumerable<(string Label, double Score)> neighbours) =>
        [
            .. neighbours
                .GroupBy(neighbour => neighbour.Label, neighbour => WeightOf(measure, neighbour.Score))
                .Select(weights => new Vote(weights.Key, weights.Sum()))
                .OrderByDescending(vote => Math.Round(vote.Weight, Decimals)),
        ];

    /// <summary>The winner's share; null without votes, and 0 if none has any weight.</summary>
    public static double? Confidence(List<Vote> votes)
    {
        if (votes.Count == 0)
        {
            return null;
        }

        var total = votes.Sum(vote => vote.Weight);
        return total > 0 ? votes[0].Weight / total : 0;
    }

    private static double WeightOf(Measure measure, double score) =>
        measure == Measure.Hamming ? 1 / (1 + score) : score;
}

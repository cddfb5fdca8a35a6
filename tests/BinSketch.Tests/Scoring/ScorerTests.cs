using BinSketch.Scoring;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Scoring;

public class ScorerTests
{
    [Theory]
    [InlineData(Measure.Jaccard)]
    [InlineData(Measure.Cosine)]
    [InlineData(Measure.Containment)]
    public void Rank_AllSmallSets_OrdersAndMeetsThresholdsAsExactRatiosDo(Measure measure)
    {
        var scores =
            from a in Enumerable.Range(1, 60)
            from b in Enumerable.Range(1, 60)
            from shared in Enumerable.Range(0, Math.Min(a, b) + 1)
            select (Exact: Ratio.Of(measure, shared, a, b), Rank: new Scorer(measure, a).Rank(shared, b));
        var thresholds = Enumerable
            .Range(0, 1001)
            .Select(step => (Exact: Ratio.OfThreshold(measure, step / 1000.0), Rank: step / 1000.0));

        var all = scores.Concat(thresholds).OrderBy(score => score.Exact).ToList();

        Assert.DoesNotContain(all.Zip(all.Skip(1)), pair =>
            pair.First.Exact.CompareTo(pair.Second.Exact) != pair.First.Rank.CompareTo(pair.Second.Rank)
        );
    }
}

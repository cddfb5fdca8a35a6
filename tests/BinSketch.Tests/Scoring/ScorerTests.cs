using BinSketch.Scoring;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Scoring;

public class ScorerTests
{
    [Theory]
    [InlineData(Measure.Jaccard)]
    [InlineData(Measure.Cosine)]
    [InlineData(Measure.Containment)]
    [InlineData(Measure.Dice)]
    [InlineData(Measure.Overlap)]
    [InlineData(Measure.Tversky)]
    [InlineData(Measure.Tanimoto)]
    public void Rank_AllSmallSets_OrdersAndMeetsThresholdsAsExactRatiosDo(Measure measure)
    {
        var scores =
            from a in Enumerable.Range(1, 60)
            from b in Enumerable.Range(1, 60)
            from shared in Enumerable.Range(0, Math.Min(a, b) + 1)
            select (
                Exact: Ratio.Of(measure, shared, a, b),
                Rank: new Scorer(
                    Metric.Of(
                        new()
                        {
                            Measure = measure,
                            Alpha = Ratio.Alpha(measure),
                            Beta = Ratio.Beta(measure),
                        }
                    ),
                    a
                ).Rank(shared, b)
            );
        var thresholds = Enumerable
            .Range(0, 1001)
            .Select(step => (Exact: Ratio.OfThreshold(measure, step / 1000.0), Rank: step / 1000.0));

        var all = scores.Concat(thresholds).OrderBy(score => score.Exact).ToList();

        Assert.DoesNotContain(all.Zip(all.Skip(1)), pair =>
            pair.First.Exact.CompareTo(pair.Second.Exact) != pair.First.Rank.CompareTo(pair.Second.Rank)
        );
    }

    [Fact]
    public void SizesThatReach_EveryMeasureAndFloor_AreThoseWhoseBestRankReachesIt()
    {
        foreach (var measure in Ratio.OfTwoSets)
        {
            foreach (var querySize in new[] { 0, 1, 7, 40 })
            {
                var scorer = new Scorer(
                    Metric.Of(
                        new()
                        {
                            Measure = measure,
                            Alpha = Ratio.Alpha(measure),
                            Beta = Ratio.Beta(measure),
                        }
                    ),
                    querySize
                );
                foreach (var floor in new[] { -20, 0, double.Epsilon, 0.25, 0.8, 1, 7 })
                {
                    var (min, max) = scorer.SizesThatReach(floor);
                    Assert.Equal(
                        Enumerable.Range(0, 3000).Where(size => scorer.Rank(Math.Min(size, querySize), size) >= floor),
                        Enumerable.Range(0, 3000).Where(size => size >= min && size <= max)
                    );
                }
            }
        }
    }

    [Theory]
    [InlineData(Measure.Tversky, null, 0.5, "needs 'alpha'")]
    [InlineData(Measure.Tversky, -1.0, 0.5, "'alpha' is -1")]
    [InlineData(Measure.Tversky, 1.0, double.NaN, "'beta' is NaN")]
    [InlineData(Measure.Dice, 0.5, null, "the measure is 'dice'")]
    public void Metric_WithWrongWeights_IsRefused(Measure measure, double? alpha, double? beta, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<BinSketchException>(() =>
                    Metric.Of(
                        new()
                        {
                            Measure = measure,
                            Alpha = alpha,
                            Beta = beta,
                        }
                    )
                )
                .Message
        );
}

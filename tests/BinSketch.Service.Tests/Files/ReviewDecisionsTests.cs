using BinSketch.Files.Reviews;

namespace BinSketch.Service.Tests.Files;

public sealed class ReviewDecisionsTests
{
    [Fact]
    public void Dropped_WhenAThirdRowJoinsARejectedPair_KeepsBothOfThePair()
    {
        ReviewMatch[] found = [new(2, 1, 0.6), new(3, 1, 0.7)];
        var review = new ReviewDecisions([1, 2, 3], found, [new ReviewVerdict(3, 2, 0.8, Accepted: false)], []);

        var shown = Assert.Single(review.Groups()).Matches;

        Assert.Equal([(2, 3), (3, 1)], shown.Select(match => (match.Record, match.Keeper)));
        Assert.Equal([new ReviewMatch(3, 1, 0.7)], (review with { Matches = shown }).Dropped());
    }

    [Fact]
    public void Groups_OfRandomMatchesAndVerdicts_AreTreesThatNeverJoinARejectedPair()
    {
        const int Records = 12;
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var found = Enumerable
                .Range(5, Records - 4)
                .Where(_ => random.Next(3) > 0)
                .Select(record => new ReviewMatch(record, random.Next(1, 5), random.NextDouble()))
                .ToList();
            var verdicts = Enumerable
                .Range(0, 4)
                .Select(_ => new ReviewVerdict(
                    random.Next(7, Records + 1),
                    random.Next(1, 7),
                    0.5,
                    random.Next(2) == 0
                ))
                .ToList();
            var review = new ReviewDecisions([.. Enumerable.Range(1, Records)], found, verdicts, []);

            var groups = review.Groups();
            var shown = groups.SelectMany(group => group.Matches).ToList();
            var keepers = (review with { Matches = shown })
                .Dropped()
                .ToDictionary(match => match.Record, match => match.Keeper);

            var groupOf = groups
                .SelectMany(
                    group => group.Matches.Select(match => match.Record).Append(group.First),
                    (group, record) => (record, group.First)
                )
                .ToDictionary();
            Assert.All(found, match => Assert.Equal(groupOf[match.Record], groupOf[match.Keeper]));
            Assert.All(keepers.Values, keeper => Assert.DoesNotContain(keeper, keepers.Keys));
            Assert.All(verdicts.Where(verdict => !verdict.Accepted), verdict =>
                Assert.NotEqual(
                    keepers.GetValueOrDefault(verdict.Record, verdict.Record),
                    keepers.GetValueOrDefault(verdict.Keeper, verdict.Keeper)
                )
            );
        }
    }
}

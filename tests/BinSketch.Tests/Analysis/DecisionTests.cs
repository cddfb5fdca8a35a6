using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;

namespace BinSketch.Tests.Analysis;

public sealed class DecisionTests
{
    private const int Sets = 12;

    [Fact]
    public void ApplyTo_PairCalledDifferent_IsNotJoinedThroughAThirdSet()
    {
        var found = new DuplicateLinks([new(0, 0), new(0, 0.6), new(0, 0.9)], Measure.Jaccard);

        var decided = new Decisions([], [new(0.8, 1, 2)], []).ApplyTo(found);

        Assert.Equal([0, 1, 0], decided.Links.Select(link => link.Keeper));
    }

    [Fact]
    public void ApplyTo_PairCalledTheSameAndPickedKeepers_JoinsThePairUnderTheLaterPick()
    {
        var found = new DuplicateLinks([new(0, 0), new(0, 0.9), new(2, 0), new(3, 0)], Measure.Jaccard);

        var decided = new Decisions([new(0.4, 2, 1)], [], [2, 1]).ApplyTo(found);

        Assert.Equal([1, 1, 1, 3], decided.Links.Select(link => link.Keeper));
    }

    [Fact]
    public void ApplyTo_RandomDecisions_ObeysThemAndJoinsAllElse()
    {
        var random = new Random(23);
        for (var round = 0; round < 2000; round++)
        {
            var found = DuplicateLinks.None(Sets, Measure.Jaccard);
            for (var set = 1; set < Sets; set += random.Next(1, 3))
            {
                found.Links[set] = new(found.KeeperOf(random.Next(set)), random.NextDouble());
            }

            var decisions = new Decisions(Pairs(random), Pairs(random), []);
            var decided = decisions.ApplyTo(found);

            (int One, int Other)[] matches =
            [
                .. decisions.Same.Select(pair => (pair.Query, pair.Other)),
                .. found.Dropped.Select(set => (set, found.KeeperOf(set))),
            ];
            Assert.DoesNotContain(decisions.Different, pair =>
                decided.KeeperOf(pair.Query) == decided.KeeperOf(pair.Other)
            );
            Assert.All(matches, match =>
            {
                HashSet<int> keepers = [decided.KeeperOf(match.One), decided.KeeperOf(match.Other)];
                var isForbidden = decisions.Different.Any(pair =>
                    keepers.SetEquals([decided.KeeperOf(pair.Query), decided.KeeperOf(pair.Other)])
                );
                Assert.True(keepers.Count == 1 || isForbidden);
            });
            Assert.All(Enumerable.Range(0, Sets).GroupBy(decided.KeeperOf), group =>
                Assert.Equal(group.Order(), Reached(group.Key, matches, [.. group]).Order())
            );
            Assert.All(decided.Dropped, set => Assert.True(decided.KeeperOf(set) < set));
        }
    }

    private static List<ScoredPair> Pairs(Random random) =>
        [
            .. Enumerable
                .Range(0, random.Next(5))
                .Select(_ => new ScoredPair(0.5, random.Next(Sets), random.Next(Sets)))
                .Where(pair => pair.Query != pair.Other),
        ];

    /// <summary>The members that a chain of matches within their group leads to from its keeper.</summary>
    private static HashSet<int> Reached(int keeper, (int One, int Other)[] matches, HashSet<int> members)
    {
        HashSet<int> reached = [keeper];
        for (var step = 0; step < Sets; step++)
        {
            foreach (var (one, other) in matches.Where(match => members.IsSupersetOf([match.One, match.Other])))
            {
                reached.UnionWith(reached.Overlaps([one, other]) ? [one, other] : []);
            }
        }

        return reached;
    }
}

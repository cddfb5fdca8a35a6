using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;

namespace BinSketch.Files.Reviews;

/// <summary>Matches with a person's decisions on them. Applying those needs no file.</summary>
/// <param name="Order">The records of the matches, in the order in which they get to be keepers.</param>
/// <param name="Matches">No record is the <see cref="ReviewMatch.Record"/> of two.</param>
/// <param name="Verdicts">Those on other records are ignored.</param>
/// <param name="Keepers">The records that were picked to be kept, the latest last.</param>
internal sealed record ReviewDecisions(
    IReadOnlyList<int> Order,
    IReadOnlyList<ReviewMatch> Matches,
    IReadOnlyList<ReviewVerdict> Verdicts,
    IReadOnlyList<int> Keepers
)
{
    private readonly Dictionary<int, int> _positions = Order
        .Index()
        .DistinctBy(entry => entry.Item)
        .ToDictionary(entry => entry.Item, entry => entry.Index);

    /// <summary>The records that are dropped, each with its keeper.</summary>
    public List<ReviewMatch> Dropped()
    {
        int[] keepers = [.. Keepers.Where(_positions.ContainsKey).Select(record => _positions[record])];
        var decisions = new Decisions(
            PairsOf(verdict => verdict.Accepted),
            PairsOf(verdict => !verdict.Accepted),
            keepers
        );
        var links = decisions.ApplyTo(Found());
        return
        [
            .. links
                .Dropped.Where(position => Order[position] > 0)
                .Select(position => new ReviewMatch(
                    Order[position],
                    Order[links.KeeperOf(position)],
                    links.ScoreOf(position)
                )),
        ];
    }

    /// <summary>
    /// The groups to show. They hold what was accepted, whether or not it still matches, and what was rejected, if its
    /// records are still in one group. So a person can take back any verdict that has an effect.
    /// </summary>
    public List<ReviewGroup> Groups()
    {
        var found = Found();
        var accepted = PairsOf(verdict => verdict.Accepted);
        var (joined, _) = new Decisions(accepted, [], []).Join(found);
        var rejected = PairsOf(verdict => !verdict.Accepted)
            .Where(pair => joined.Root(pair.Query) == joined.Root(pair.Other));
        var (_, pairs) = new Decisions([.. rejected, .. accepted], [], []).Join(found);
        var pairsOf = pairs
            .Concat(pairs.Select(pair => new ScoredPair(pair.Rank, pair.Other, pair.Query)))
            .ToLookup(pair => pair.Other);
        var roots = pairsOf.Select(entry => entry.Key).Where(position => joined.Root(position) == position);
        return
        [
            .. roots
                .Select(TreeOf)
                .OrderBy(group => group.Matches.Min(match => match.Score))
                .ThenBy(group => group.First),
        ];

        ReviewGroup TreeOf(int root)
        {
            var tree = pairsOf[root].ToList();
            for (var next = 0; next < tree.Count; next++)
            {
                var reached = tree[next];
                tree.AddRange(pairsOf[reached.Query].Where(pair => pair.Query != reached.Other));
            }

            return new(Order[root], [.. tree.Select(MatchOf).OrderBy(match => match.Record)]);
        }

        ReviewMatch MatchOf(ScoredPair pair)
        {
            var isFound = found.KeeperOf(pair.Query) == pair.Other || found.KeeperOf(pair.Other) == pair.Query;
            return new(Order[pair.Query], Order[pair.Other], pair.Rank, IsEarlier: !isFound);
        }
    }

    private DuplicateLinks Found()
    {
        var links = DuplicateLinks.None(Order.Count, Measure.Jaccard);
        foreach (var match in Matches.Where(match => Knows(match.Record, match.Keeper)))
        {
            links.Links[_positions[match.Record]] = new Link(_positions[match.Keeper], match.Score);
        }

        return links;
    }

    private List<ScoredPair> PairsOf(Func<ReviewVerdict, bool> isWanted) =>
        [
            .. Verdicts
                .Where(verdict => isWanted(verdict) && Knows(verdict.Record, verdict.Keeper))
                .Select(verdict => new ScoredPair(
                    verdict.Score,
                    _positions[verdict.Record],
                    _positions[verdict.Keeper]
                )),
        ];

    private bool Knows(int record, int other) => _positions.ContainsKey(record) && _positions.ContainsKey(other);
}

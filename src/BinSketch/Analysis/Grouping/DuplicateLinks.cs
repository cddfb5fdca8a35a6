using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Scoring;

namespace BinSketch.Analysis.Grouping;

/// <summary>The result of every search for duplicates: the keeper of each set, by ordinal.</summary>
/// <param name="Links">One for each set.</param>
/// <param name="Measure">Converts their ranks into scores.</param>
internal sealed record DuplicateLinks(Link[] Links, Measure Measure)
{
    /// <summary>The sets that have another as their keeper, rising.</summary>
    public IEnumerable<int> Dropped => Enumerable.Range(0, Links.Length).Where(IsDropped);

    /// <summary>Each dropped set as the query, with its keeper.</summary>
    public IEnumerable<ScoredPair> Matches =>
        Dropped.Select(set => new ScoredPair(Links[set].Rank, set, KeeperOf(set)));

    /// <summary>The result in which every set is kept.</summary>
    public static DuplicateLinks None(int count, Measure measure) =>
        new([.. Enumerable.Range(0, count).Select(ordinal => new Link(ordinal, 0))], measure);

    public int KeeperOf(int ordinal) => Links[ordinal].Keeper;

    public bool IsDropped(int ordinal) => KeeperOf(ordinal) != ordinal;

    /// <summary>The score of a dropped set against its keeper.</summary>
    public double ScoreOf(int ordinal) => Scorer.Flip(Measure, Links[ordinal].Rank);

    /// <summary>Each keeper that has duplicates, with those. Both are in the order of their ordinals.</summary>
    public IEnumerable<(int Keeper, List<int> Duplicates)> Groups(CancellationToken cancellation)
    {
        foreach (var members in Blocks.Split(Array.ConvertAll(Links, link => link.Keeper)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return (KeeperOf(members[0]), [.. members.Where(IsDropped)]);
        }
    }

    /// <summary>The groups, with each set named by the id of its document.</summary>
    public List<DuplicateGroup> GroupsById(Func<int, string> idOf, CancellationToken cancellation)
    {
        return
        [
            .. Groups(cancellation)
                .Select(group => new DuplicateGroup(idOf(group.Keeper), group.Duplicates.ConvertAll(Name))),
        ];

        Duplicate Name(int ordinal) => new(idOf(ordinal), ScoreOf(ordinal));
    }
}

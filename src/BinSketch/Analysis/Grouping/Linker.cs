using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>Gives every document of a list its keeper, wherever the list comes from.</summary>
/// <param name="Criteria">What a match is.</param>
/// <param name="Linkage">What joins documents into a group.</param>
/// <param name="Keep">The order in which documents get to be keepers. Ties go to the lower ordinal.</param>
internal sealed record Linker(Criteria Criteria, Linkage Linkage, KeepRule Keep)
{
    /// <summary>Returns the link of each document, by ordinal. An empty set is kept, and matches nothing.</summary>
    /// <param name="sets">In their order of arrival.</param>
    /// <param name="blockOf">As for <see cref="Blocks.Of"/>.</param>
    /// <param name="keyValues">Each document's value under the rule's key, if it has one.</param>
    /// <param name="job">The job.</param>
    public Link[] Run(SetList sets, int[]? blockOf, IReadOnlyList<string?>? keyValues, JobContext job)
    {
        var keyRanks = keyValues is null ? null : ValueOrder.Ranks(keyValues, job.Cancellation);
        Link[] links = [.. Enumerable.Range(0, sets.Count).Select(ordinal => new Link(ordinal, 0))];
        foreach (var (block, _) in Blocks.Of(sets, blockOf))
        {
            var ordinals = InKeepOrder(sets, Array.FindAll(block, ordinal => sets.Sizes[ordinal] > 0), keyRanks, job);
            foreach (var (position, link) in LinkInOrder(sets.Select(ordinals), job).Index())
            {
                links[ordinals[position]] = link with { Keeper = ordinals[link.Keeper] };
            }
        }

        return links;
    }

    private Link[] LinkInOrder(SetList stored, JobContext job)
    {
        using var held = new HeldFeatures(stored, Criteria, job);
        var sets = held.Sets;
        using var candidates = PrefixJoin.Run(sets, Criteria, job);
        var direct = DirectLinkage.Run(sets, Criteria, candidates, job);
        return Linkage == Linkage.Connected
            ? new ConnectedLinkage(sets, Criteria, job, direct).Run(candidates)
            : direct;
    }

    /// <summary>The references stay before the others.</summary>
    private int[] InKeepOrder(SetList sets, int[] ordinals, int?[]? keyRanks, JobContext job)
    {
        const long AfterAllKeys = 1L << 32;
        if (Keep.By == KeepBy.First)
        {
            return ordinals;
        }

        var matches = Keep.By == KeepBy.Central ? MatchCounts.Of(sets.Select(ordinals), Criteria, job) : [];
        long[] keys =
        [
            .. ordinals.Select(
                (ordinal, index) => KeyOf(ordinal, index) + (ordinal < sets.References ? 0 : 4 * AfterAllKeys)
            ),
        ];
        return Array.ConvertAll(Sorting.Order(keys, job.Cancellation), index => ordinals[index]);

        long KeyOf(int ordinal, int index) =>
            Keep.By switch
            {
                KeepBy.Last => -ordinal,
                KeepBy.Longest => -sets.Sizes[ordinal],
                KeepBy.Shortest => sets.Sizes[ordinal],
                KeepBy.Max => -keyRanks![ordinal] ?? AfterAllKeys,
                KeepBy.Min => keyRanks![ordinal] ?? AfterAllKeys,
                _ => -matches[index],
            };
    }
}

using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>
/// Takes documents in order: each joins the first keeper that it matches, or else is kept. References are all kept.
/// </summary>
internal static class DirectLinkage
{
    /// <summary>Returns the link of each document, by ordinal.</summary>
    public static Link[] Run(SetList sets, Criteria criteria, Candidates candidates, JobContext job)
    {
        var links = DuplicateLinks.None(sets.Count, criteria.Measure).Links;
        var own = Enumerable.Range(sets.References, sets.Own);
        int[] keepers = [.. Enumerable.Range(0, sets.References)];
        int[] waiting = [.. own];
        while (waiting.Length > 0)
        {
            Assign(waiting, keepers);
            if (!criteria.Metric.IsDirected || !sets.ComparesOwn)
            {
                break;
            }

            // A keeper may match a later one, as by being contained in it. It then joins that, and its own duplicates
            // look again. In this order of sizes, each pair of keepers meets in the direction in which it scores
            // higher.
            var direction = criteria.Metric.FavoursSmallerQuery ? -1L : 1L;
            int[] kept = [.. own.Where(IsKept)];
            Assign(Sorting.OrderBy(kept, ordinal => direction * sets.Sizes[ordinal], job.Cancellation), []);
            keepers = [.. own.Where(IsKept)];
            waiting = [.. own.Where(ordinal => !IsKept(links[ordinal].Keeper))];
        }

        return links;

        bool IsKept(int ordinal) => links[ordinal].Keeper == ordinal;

        void Assign(int[] ordinals, int[] earlierKeepers) =>
            new KeeperAssignment(sets, criteria, candidates, job, links, ordinals).Run(earlierKeepers);
    }
}

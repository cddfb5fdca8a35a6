using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Scratch;
using BinSketch.Search;

namespace BinSketch.Analysis.Parts;

/// <summary>
/// The jobs of a roster, as tasks for its workers. The answers equal those of the whole in one process.
/// </summary>
internal static class PartedJobs
{
    /// <summary>The wide index in which neighbours are searched takes about this much.</summary>
    private const int IndexBytesPerFeature = 6;

    public static RosterRequest ForPairs(Criteria criteria) => new(criteria.Filter, ByArrival: false);

    public static RosterRequest ForNeighbours(Criteria criteria) =>
        new(criteria.Filter, ByArrival: false, IndexBytesPerFeature);

    /// <summary>
    /// Null if the work cannot be parted: an estimate between sketches of different widths depends on which is the
    /// query, so a match might cross the components.
    /// </summary>
    public static RosterRequest? ForDuplicates(Linker linker, CollectionDefinition compared) =>
        linker.Criteria.Mode == SearchMode.Exact || compared.SketchBits is not null
            ? new(linker.Criteria.Filter, ByArrival: true, Key: linker.Keep.Key)
            : null;

    public static AllPairs FindPairs(
        IRoster roster,
        PairsRequest request,
        Criteria criteria,
        long maxPairs,
        JobContext job
    )
    {
        var tasks = new Parting(roster, job).Tasks(bothWays: criteria.Metric.IsDirected);
        return AllPairs.Collect(request, roster.IdOf, maxPairs, job, found =>
            roster.Run(
                new(PartGoal.Pairs, criteria, request.Within),
                tasks,
                count => AllPairs.Admit(count, maxPairs),
                found
            )
        );
    }

    /// <summary>Each document's best from every part are sorted together, and the best of those are kept.</summary>
    public static AllNeighbours FindNeighbours(
        IRoster roster,
        KnnRequest request,
        Criteria criteria,
        long maxPairs,
        JobContext job
    )
    {
        var tasks = new Parting(roster, job).Tasks(bothWays: true);
        var targetParts = tasks.Count(task => task.Own == tasks[0].Own);
        using var candidates = new DiskSorter<AllNeighbours.Entry>(job.ScratchDirectory);
        roster.Run(new(PartGoal.Neighbours, criteria, request.Within), tasks, Admit, pairs =>
        {
            lock (candidates)
            {
                pairs.ForEach(pair => candidates.Add(new(pair)));
                Admit(candidates.Count / targetParts);
            }
        });
        return AllNeighbours.Collect(request.Measure, roster.IdOf, maxPairs, job, found =>
        {
            List<ScoredPair> best = [];
            foreach (var pair in candidates.Sorted().Select(entry => entry.Pair))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                if (best.Count > 0 && best[0].Query != pair.Query)
                {
                    found(best);
                    best = [];
                }

                if (best.Count < criteria.K)
                {
                    best.Add(pair);
                }
            }

            found(best);
        });

        void Admit(long count) => AllNeighbours.Admit(count, maxPairs);
    }

    /// <summary>
    /// No match crosses the connected components, so those are found first, and then each is grouped on one worker.
    /// Neither step lists the pairs, of which many copies have too many.
    /// </summary>
    public static List<DuplicateGroup> FindDuplicates(
        IRoster roster,
        DuplicatesRequest request,
        Linker linker,
        JobContext job
    )
    {
        var parting = new Parting(roster, job);
        var work = new PartWork(PartGoal.Links, linker.Criteria, request.Within) { Linkage = Linkage.Connected };
        var components = new UnionFind([.. Enumerable.Range(0, roster.Bytes.Count)]);
        var hasMatch = new bool[roster.Bytes.Count];
        roster.Run(
            work,
            parting.Unions(),
            admit: _ => { },
            links =>
            {
                foreach (var (_, duplicate, keeper) in links)
                {
                    components.Union(duplicate, keeper);
                    hasMatch[duplicate] = true;
                    hasMatch[keeper] = true;
                }
            }
        );

        // Values are ordered as text if any one is text, so every task has such a one.
        int[] members =
        [
            .. Enumerable.Range(0, hasMatch.Length).Where(ordinal => hasMatch[ordinal]).OrderBy(components.Root),
        ];
        var tasks = parting.Pack(members, components.Root, shared: roster.OrdinalWithText);
        List<ScoredPair> all = [];
        roster.Run(
            work with
            {
                Linkage = linker.Linkage,
                Keep = linker.Keep,
            },
            tasks,
            admit: _ => { },
            links =>
            {
                lock (all)
                {
                    all.AddRange(links);
                }
            }
        );
        return
        [
            .. all.OrderBy(link => (link.Other, link.Query))
                .GroupBy(
                    link => link.Other,
                    link => new Duplicate(roster.IdOf(link.Query), Scorer.Flip(request.Measure, link.Rank))
                )
                .Select(group => new DuplicateGroup(roster.IdOf(group.Key), [.. group])),
        ];
    }
}

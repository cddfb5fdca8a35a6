using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Shards;
using BinSketch.Hosting;
using BinSketch.Scratch;

namespace BinSketch.Cluster.Jobs;

/// <summary>
/// Runs a job as tasks for all nodes, if its documents are too many for this one. The answers equal those of the whole
/// in one process.
/// </summary>
/// <param name="own">The collection whose documents are compared.</param>
/// <param name="against">The collection that they are compared with; null for their own.</param>
/// <param name="job">The job.</param>
/// <param name="listDocuments">Lists the documents of both, or gives null if they fit the job's memory.</param>
internal sealed class PartitionedJob(
    IServedCollection own,
    IServedCollection? against,
    JobContext job,
    Func<JobDocumentsRequest, JobDocuments?> listDocuments
) : JobSource(own, against, job)
{
    public override PairStore FindPairs(PairSearch search)
    {
        // A task sees only its own parts, and so cannot tell how common a feature is.
        if (search.NeedsFrequencies)
        {
            return base.FindPairs(search);
        }

        var bytesPerFeature = search.FindsNeighbours ? SetIndex.BytesPerFeature : 0;
        if (listDocuments(new(search.Criteria.Filter, ByArrival: false, bytesPerFeature)) is not { } documents)
        {
            return base.FindPairs(search);
        }

        Hold(documents);
        var goal = search.FindsNeighbours ? PartGoal.Neighbours : PartGoal.Pairs;
        var work = new PartWork(goal, ShardQuery.Of(search.Criteria), [.. search.Within]);
        var bothWays = search.FindsNeighbours || search.Criteria.Metric.IsDirected;
        var tasks = new Partitioning(documents, Job).Tasks(bothWays);
        if (!search.FindsNeighbours)
        {
            return Collect(found => documents.Run(work, tasks, found, search.Admit));
        }

        // A document gets its best neighbours from every part, and keeps the best of those.
        var targetParts = tasks.Count(task => task.Own == tasks[0].Own);
        using var candidates = new DiskSorter<ScoredPair>(Job.ScratchDirectory, order: ScoredPair.ByQuery);
        documents.Run(work, tasks, AddCandidates, search.Admit);
        return Collect(found => KeepBest(candidates.Sorted(), search.Criteria.K, found));

        PairStore Collect(Action<Action<List<ScoredPair>>> join) =>
            Hold(PairStore.Collect(search, documents.IdOf, Job, join));

        void AddCandidates(List<ScoredPair> pairs)
        {
            lock (candidates)
            {
                pairs.ForEach(candidates.Add);
                search.Admit(candidates.Count / targetParts);
            }
        }
    }

    public override (DuplicateLinks Links, Func<int, string> IdOf) Link(Linker linker, IReadOnlyList<string> within)
    {
        // An estimate between sketches of different widths depends on which is the query, so a match might cross the
        // components. Such a job cannot be partitioned.
        var (criteria, linkage, keep) = linker;
        var canPartition = criteria.Mode == SearchMode.Exact || JobInput.Combine(Own, Against).SketchBits is not null;
        var wanted = new JobDocumentsRequest(criteria.Filter, ByArrival: true, Key: keep.Key);
        if (!canPartition || listDocuments(wanted) is not { } documents)
        {
            return base.Link(linker, within);
        }

        Hold(documents);
        var work = new PartWork(PartGoal.Links, ShardQuery.Of(criteria), [.. within], linkage, keep.By, keep.Key);
        var tasks = TasksOfComponents(documents, work);
        var result = DuplicateLinks.None(documents.Bytes.Count, criteria.Measure);
        documents.Run(work, tasks, links =>
            links.ForEach(link => result.Links[link.Query] = new(link.Other, link.Rank))
        );
        return (result, documents.IdOf);
    }

    /// <summary>Hands on the first k candidates of each query. They come sorted by query.</summary>
    private void KeepBest(IEnumerable<ScoredPair> candidates, int k, Action<List<ScoredPair>> found)
    {
        List<ScoredPair> best = [];
        foreach (var pair in candidates)
        {
            Job.Cancellation.ThrowIfCancellationRequested();
            if (best.Count > 0 && best[0].Query != pair.Query)
            {
                found(best);
                best = [];
            }

            if (best.Count < k)
            {
                best.Add(pair);
            }
        }

        found(best);
    }

    /// <summary>
    /// No match crosses the connected components, so this finds them, and gives tasks in which each is whole. That
    /// needs no list of the pairs, of which many copies have too many.
    /// </summary>
    private List<PartTask> TasksOfComponents(JobDocuments documents, PartWork work)
    {
        var partitioning = new Partitioning(documents, Job);
        var ordinals = Enumerable.Range(0, documents.Bytes.Count);
        var components = new UnionFind([.. ordinals]);
        var hasMatch = new bool[documents.Bytes.Count];
        var connecting = work with { Linkage = Linkage.Connected, KeepBy = KeepBy.First, KeepKey = null };
        documents.Run(connecting, partitioning.Unions(), links =>
        {
            foreach (var (_, duplicate, keeper) in links)
            {
                components.Union(duplicate, keeper);
                hasMatch[duplicate] = true;
                hasMatch[keeper] = true;
            }
        });

        // Values are ordered as text if any one is text, so every task gets a document with text.
        int[] members = [.. ordinals.Where(ordinal => hasMatch[ordinal]).OrderBy(components.Root)];
        return partitioning.Pack(members, components.Root, shared: documents.OrdinalWithText);
    }
}

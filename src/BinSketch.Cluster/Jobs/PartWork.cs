using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Shards;
using BinSketch.Search;

namespace BinSketch.Cluster.Jobs;

/// <summary>What a worker looks for.</summary>
internal enum PartGoal
{
    Pairs,
    Neighbours,

    /// <summary>Each duplicate as the query, with its keeper.</summary>
    Links,
}

/// <summary>A worker's share of a job: the same joins as on a single node, on some of the documents.</summary>
/// <param name="Goal">What to look for.</param>
/// <param name="Search">What a match is. The leader has applied its filter already.</param>
/// <param name="Within">Only documents with equal values under these metadata keys are compared.</param>
/// <param name="Linkage">For links, what joins documents into a group.</param>
/// <param name="KeepBy">For links, what chooses keepers.</param>
/// <param name="KeepKey">For links, the metadata key whose values choose keepers, if there is one.</param>
[GenerateSerializer, Immutable, Alias("part-work")]
internal sealed record PartWork(
    PartGoal Goal,
    ShardQuery Search,
    string[] Within,
    Linkage Linkage = Linkage.Direct,
    KeepBy KeepBy = KeepBy.First,
    string? KeepKey = null
)
{
    /// <param name="input">The task's documents, which have arrived in the order of their ordinals.</param>
    /// <param name="job">The job.</param>
    /// <param name="found">Takes pairs by their ordinals in the task, references first, on any thread.</param>
    public void Run(JobInput input, JobContext job, Action<List<ScoredPair>> found)
    {
        var criteria = Search.ToCriteria(RowFilter.None);
        if (Goal == PartGoal.Links)
        {
            var linker = new Linker(criteria, Linkage, new KeepRule(KeepBy, KeepKey));
            found([.. DuplicateFinder.Link(input, linker, Within, job).Links.Matches]);
        }
        else
        {
            var source = Selection.ByArrival(input, RowFilter.None, job.Cancellation).ToSource(Within);
            var search = new PairSearch(criteria, FindsNeighbours: Goal == PartGoal.Neighbours);
            search.Join(source.Sets, source.BlockOf, job, found);
        }
    }
}

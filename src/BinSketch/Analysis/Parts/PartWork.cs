using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Parts;

/// <summary>What a worker looks for.</summary>
internal enum PartGoal
{
    Pairs,
    Neighbours,

    /// <summary>Each duplicate as the query, with its keeper.</summary>
    Links,
}

/// <summary>A worker's share of a job: the same joins as on a single node, on some of the documents.</summary>
internal sealed record PartWork(PartGoal Goal, Criteria Criteria, IReadOnlyList<string> Within)
{
    public Linkage Linkage { get; init; }

    public KeepRule Keep { get; init; } = new(KeepBy.First);

    /// <param name="input">The task's documents, which have arrived in the order of their ordinals.</param>
    /// <param name="job">The job.</param>
    /// <param name="found">Takes pairs by their ordinals in the task, references first, on any thread.</param>
    public void Run(JobInput input, JobContext job, Action<List<ScoredPair>> found)
    {
        var selection = Selection.ByArrival(input, new RowFilter([]), job.Cancellation);
        var blocks = selection.BlocksOf(Within);
        switch (Goal)
        {
            case PartGoal.Pairs:
                PairJoin.RunInBlocks(selection.Sets, blocks, Criteria, job, found);
                break;
            case PartGoal.Neighbours:
                NeighbourJoin.Run(selection.Sets, blocks, Criteria, job, found);
                break;
            default:
                var keyValues = Keep.Key is { } key ? selection.ValuesOf(key) : null;
                var links = new Linker(Criteria, Linkage, Keep)
                    .Run(new SetSource(selection.Sets, blocks, keyValues), job)
                    .Links;
                var pairs = links.Select((link, ordinal) => new ScoredPair(link.Rank, ordinal, link.Keeper));
                found([.. pairs.Where(pair => pair.Query != pair.Other)]);
                break;
        }
    }
}

using BinSketch.Analysis.Join;
using BinSketch.Search;

namespace BinSketch.Analysis.Parts;

/// <summary>
/// The documents of a job that are too many for one process, each at an ordinal as in a <see cref="Selection"/>, and
/// the workers that can load and compare some of them.
/// </summary>
internal interface IRoster : IDisposable
{
    /// <summary>The number of ordinals at the start that the others are compared against; null without such.</summary>
    int? References { get; }

    /// <summary>For each ordinal, the memory that it takes in a worker.</summary>
    IReadOnlyList<int> Bytes { get; }

    /// <summary>An ordinal whose value under the request's key is text and no number, if there is one.</summary>
    int? OrdinalWithText { get; }

    string IdOf(int ordinal);

    /// <param name="work">What to do in each task.</param>
    /// <param name="tasks">They run in any order.</param>
    /// <param name="admit">Is told how many pairs one task has found so far, and throws if those are too many.</param>
    /// <param name="found">Takes each pair once, by the roster's ordinals, on any thread.</param>
    void Run(PartWork work, IReadOnlyList<PartTask> tasks, Action<long> admit, Action<List<ScoredPair>> found);
}

/// <summary>What a job needs of its roster.</summary>
/// <param name="Filter">The job's own documents that take part.</param>
/// <param name="ByArrival">Whether the ordinals go by arrival, and not by id.</param>
/// <param name="BytesPerFeature">What a worker holds in memory for each feature.</param>
/// <param name="Key">A metadata key by whose values documents are ordered.</param>
internal sealed record RosterRequest(RowFilter Filter, bool ByArrival, int BytesPerFeature = 0, string? Key = null);

/// <summary>The ordinals that one worker loads, each list rising.</summary>
/// <param name="Own">The documents that are compared.</param>
/// <param name="Against">What they are compared with; null for each other.</param>
internal sealed record PartTask(IEnumerable<int> Own, IEnumerable<int>? Against = null);

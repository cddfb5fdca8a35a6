using BinSketch.Analysis.Sets;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Finds each pair that meets a threshold once, or under a directed measure once from each side: the listed candidates
/// by verifying them, and the pairs of the dense group by searches.
/// </summary>
internal sealed class PairJoin(SetList sets, Criteria criteria, JobContext job, Func<int, double>? floorFor)
{
    /// <summary>Whether a pair is found from one of its sets, and would be the same from the other.</summary>
    private bool IsSymmetric => sets.ComparesOwn && !criteria.Metric.IsDirected;

    /// <summary>
    /// Whether the dense group is taken from the smallest set up, so that a search can skip all smaller sets.
    /// </summary>
    private bool GoesBySize => IsSymmetric && criteria.Mode == SearchMode.Exact && floorFor is null;

    /// <param name="sets">The sets.</param>
    /// <param name="criteria">What a match is, and the most that one search keeps.</param>
    /// <param name="job">The job.</param>
    /// <param name="found">Takes some pairs, on any thread.</param>
    /// <param name="floorFor">
    /// If only the best pairs are wanted: the lowest rank that is still of use for a query.
    /// </param>
    public static void Run(
        SetList sets,
        Criteria criteria,
        JobContext job,
        Action<List<ScoredPair>> found,
        Func<int, double>? floorFor = null
    )
    {
        using var held = new HeldFeatures(sets, criteria, job);
        new PairJoin(held.Sets, criteria, job, floorFor).Run(found);
    }

    private void Run(Action<List<ScoredPair>> found)
    {
        using var candidates = PrefixJoin.Run(sets, criteria, job);
        candidates.ForEach(sets, job, (reader, later, pairs) => found(Verify(reader, later, pairs)));

        var denseGroup = candidates.DenseGroup.Ordinals();
        if (GoesBySize)
        {
            denseGroup = Sorting.OrderBy(denseGroup, ordinal => sets.Sizes[ordinal], job.Cancellation);
        }

        SearchDenseGroup(denseGroup, found);
    }

    private List<ScoredPair> Verify(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs)
    {
        List<ScoredPair> matches = [];
        var verifier = new Verifier(criteria.Metric, reader.ReadFeatures(later).ToArray(), job.Cancellation);
        foreach (var pair in pairs)
        {
            var earlier = pair.Second;
            var (fromLater, fromEarlier) = verifier.RanksOf(reader.ReadFeatures(earlier));
            if (sets.ComparesOwn && fromEarlier >= criteria.Floor)
            {
                matches.Add(new(fromEarlier, earlier, later));
            }

            if (!IsSymmetric && fromLater >= criteria.Floor)
            {
                matches.Add(new(fromLater, later, earlier));
            }
        }

        return matches;
    }

    /// <summary>Indexes as much of the dense group as fits, searches that, and goes on to the next part.</summary>
    private void SearchDenseGroup(int[] denseGroup, Action<List<ScoredPair>> found)
    {
        var targets = Array.FindAll(denseGroup, ordinal => ordinal < sets.Targets);
        var queries = Array.FindAll(denseGroup, ordinal => ordinal >= sets.References);
        var positionOf = new int[denseGroup.Length > 0 ? sets.Count : 0];
        foreach (var (position, ordinal) in denseGroup.Index())
        {
            positionOf[ordinal] = position;
        }

        var indexed = 0;
        while (indexed < targets.Length && queries.Length > 0)
        {
            var index = new SetIndex(sets, job, isWide: criteria.Mode == SearchMode.Exact);
            index.AddAll(targets.Skip(indexed).TakeWhile(_ => !index.IsFull));
            index.Publish();
            indexed += index.Count;
            var searching = new ArraySegment<int>(queries, 0, IsSymmetric ? indexed : queries.Length);
            job.Progress.Expect(searching.Count);
            sets.ForEach(searching, job, (reader, query) => found(Search(index, query, positionOf, reader)));
        }
    }

    private List<ScoredPair> Search(SetIndex index, int query, int[] positionOf, ISetReader reader)
    {
        var floor = floorFor?.Invoke(query) ?? criteria.Floor;
        if (new Scorer(criteria.Metric, sets.Sizes[query]).Ceiling(index.MinSize, index.MaxSize) < floor)
        {
            return [];
        }

        var isSymmetric = IsSymmetric;
        var filter = criteria.Filter with { MinSize = GoesBySize ? sets.Sizes[query] : 0 };
        var wanted = criteria with { Threshold = floor, Filter = filter };
        var matches = index.Search(reader.Read(query), wanted, reader, other =>
            isSymmetric ? positionOf[other] > positionOf[query] : other != query
        );
        return matches.ConvertAll(match =>
            isSymmetric && match.Ordinal < query
                ? new ScoredPair(match.Rank, match.Ordinal, query)
                : new(match.Rank, query, match.Ordinal)
        );
    }
}

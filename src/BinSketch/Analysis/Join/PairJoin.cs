using BinSketch.Analysis.Sets;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Finds each pair that meets a threshold once, or under a directed measure once from each side: the listed candidates
/// by verifying them, and the pairs of the dense group by searches.
/// </summary>
internal sealed class PairJoin
{
    private readonly SetList _sets;
    private readonly Criteria _criteria;
    private readonly JobContext _job;
    private readonly Func<int, double>? _floorFor;

    private PairJoin(SetList sets, Criteria criteria, JobContext job, Func<int, double>? floorFor)
    {
        _sets = sets;
        _criteria = criteria;
        _job = job;
        _floorFor = floorFor;
    }

    /// <summary>Whether a pair is found from one of its sets, and would be the same from the other.</summary>
    private bool IsSymmetric => _sets.ComparesOwn && !_criteria.Metric.IsDirected;

    /// <summary>
    /// Whether the dense group is taken from the smallest set up, so that a search can skip all smaller ones.
    /// </summary>
    private bool GoesBySize => IsSymmetric && _criteria.Mode == SearchMode.Exact && _floorFor is null;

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
        using var candidates = PrefixJoin.Run(_sets, _criteria, _job);
        candidates.ForEach(_sets, _job, (reader, later, pairs) => found(Verify(reader, later, pairs)));

        var denseGroup = candidates.DenseGroup.Ordinals();
        if (GoesBySize)
        {
            var order = Sorting.Order(
                Array.ConvertAll(denseGroup, ordinal => (long)_sets.Sizes[ordinal]),
                _job.Cancellation
            );
            denseGroup = Array.ConvertAll(order, index => denseGroup[index]);
        }

        SearchDenseGroup(denseGroup, found);
    }

    private List<ScoredPair> Verify(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs)
    {
        List<ScoredPair> matches = [];
        var verifier = new Verifier(_criteria.Metric, reader.ReadFeatures(later).ToArray(), _job.Cancellation);
        foreach (var pair in pairs)
        {
            var earlier = pair.Second;
            var (fromLater, fromEarlier) = verifier.RanksOf(reader.ReadFeatures(earlier));
            if (_sets.ComparesOwn && fromEarlier >= _criteria.Floor)
            {
                matches.Add(new(fromEarlier, earlier, later));
            }

            if (!IsSymmetric && fromLater >= _criteria.Floor)
            {
                matches.Add(new(fromLater, later, earlier));
            }
        }

        return matches;
    }

    /// <summary>Indexes as much of the dense group as fits, searches that, and goes on to the next part.</summary>
    private void SearchDenseGroup(int[] denseGroup, Action<List<ScoredPair>> found)
    {
        var targets = Array.FindAll(denseGroup, ordinal => ordinal < _sets.Targets);
        var queries = Array.FindAll(denseGroup, ordinal => ordinal >= _sets.References);
        var positionOf = new int[denseGroup.Length > 0 ? _sets.Count : 0];
        foreach (var (position, ordinal) in denseGroup.Index())
        {
            positionOf[ordinal] = position;
        }

        var indexed = 0;
        while (indexed < targets.Length && queries.Length > 0)
        {
            var index = new SetIndex(_sets, _job, isWide: _criteria.Mode == SearchMode.Exact);
            using (var reader = _sets.OpenReader())
            {
                for (; indexed < targets.Length && !index.IsFull; indexed++)
                {
                    index.Add(targets[indexed], reader.Read(targets[indexed]));
                }
            }

            index.Publish();
            var searching = new ArraySegment<int>(queries, 0, IsSymmetric ? indexed : queries.Length);
            _job.Progress.Expect(searching.Count);
            _sets.ForEach(searching, _job, (reader, query) => found(Search(index, query, positionOf, reader)));
        }
    }

    private List<ScoredPair> Search(SetIndex index, int query, int[] positionOf, ISetReader reader)
    {
        var floor = _floorFor?.Invoke(query) ?? _criteria.Floor;
        if (new Scorer(_criteria.Metric, _sets.Sizes[query]).Ceiling(index.MinSize, index.MaxSize) < floor)
        {
            return [];
        }

        var isSymmetric = IsSymmetric;
        var filter = _criteria.Filter with { MinSize = GoesBySize ? _sets.Sizes[query] : 0 };
        var matches = index.Search(
            reader.Read(query),
            _criteria with
            {
                Threshold = floor,
                Filter = filter,
            },
            reader,
            other => isSymmetric ? positionOf[other] > positionOf[query] : other != query
        );
        return matches.ConvertAll(match =>
            isSymmetric && match.Ordinal < query
                ? new ScoredPair(match.Rank, match.Ordinal, query)
                : new(match.Rank, query, match.Ordinal)
        );
    }
}

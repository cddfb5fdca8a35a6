using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis.Join;

/// <summary>Two sets that match, by their places. Pairs sort best first, and then by their places.</summary>
/// <param name="Rank">Higher is better.</param>
/// <param name="Query">
/// The set that is no reference; under a directed measure, the one that was scored as the query; else the lower place.
/// </param>
/// <param name="Other">The other set.</param>
internal readonly record struct ScoredPair(double Rank, int Query, int Other) : IRanked<ScoredPair>
{
    public int CompareTo(ScoredPair other) =>
        Rank != other.Rank ? other.Rank.CompareTo(Rank) : (Query, Other).CompareTo((other.Query, other.Other));
}

/// <summary>
/// Finds each pair that meets a threshold once, or under a directed measure once from each side: the listed candidates
/// by verifying them, and the pairs of the crowd by searches.
/// </summary>
/// <param name="sets">Either all are compared with each other, or all others with the references alone.</param>
/// <param name="criteria">What a match is, and the most that one search keeps.</param>
/// <param name="job">The job.</param>
internal sealed class PairJoin(SetList sets, Criteria criteria, JobContext job)
{
    /// <summary>
    /// If only the best pairs are wanted: the lowest rank that is still of use for the pairs of a query.
    /// </summary>
    public Func<int, double>? FloorFor { get; init; }

    /// <summary>Whether a pair is found from one of its sets, and would be the same from the other.</summary>
    private bool IsSymmetric => sets.ComparesOwn && !criteria.Metric.IsDirected;

    /// <summary>
    /// Whether the crowd is taken from the smallest set up, so that a search can skip all smaller ones.
    /// </summary>
    private bool GoesBySize => IsSymmetric && criteria.Mode == SearchMode.Exact && FloorFor is null;

    /// <param name="found">Takes some pairs, on any thread.</param>
    public void Run(Action<List<ScoredPair>> found)
    {
        using var candidates = PrefixJoin.Run(sets, criteria, job);
        candidates.ForEach(sets, job, (reader, later, pairs) => found(Verify(reader, later, pairs)));

        var crowd = candidates.Crowd.Places();
        if (GoesBySize)
        {
            var order = Sorting.Order(Array.ConvertAll(crowd, place => (long)sets.Sizes[place]), job.Cancellation);
            crowd = Array.ConvertAll(order, index => crowd[index]);
        }

        SearchCrowd(crowd, found);
    }

    private List<ScoredPair> Verify(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs)
    {
        List<ScoredPair> matches = [];
        var features = reader.ReadFeatures(later).ToArray();
        foreach (var pair in pairs)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var earlier = pair.Second;
            var shared = SortedSet.Intersection(features, reader.ReadFeatures(earlier));
            if (sets.ComparesOwn)
            {
                Keep(earlier, later, shared);
            }

            if (!IsSymmetric)
            {
                Keep(later, earlier, shared);
            }
        }

        return matches;

        void Keep(int query, int other, int shared)
        {
            var rank = new Scorer(criteria.Metric, sets.Sizes[query]).Rank(shared, sets.Sizes[other]);
            if (rank >= criteria.Floor)
            {
                matches.Add(new(rank, query, other));
            }
        }
    }

    /// <summary>Indexes as much of the crowd as fits, searches that, and goes on to the next part.</summary>
    private void SearchCrowd(int[] crowd, Action<List<ScoredPair>> found)
    {
        var targets = Array.FindAll(crowd, place => place < sets.Targets);
        var queries = Array.FindAll(crowd, place => place >= sets.References);
        var turnOf = new int[crowd.Length > 0 ? sets.Count : 0];
        foreach (var (turn, place) in crowd.Index())
        {
            turnOf[place] = turn;
        }

        var indexed = 0;
        while (indexed < targets.Length && queries.Length > 0)
        {
            var index = new PlaceIndex(sets, job, isWide: criteria.Mode == SearchMode.Exact);
            using (var reader = sets.OpenReader())
            {
                for (; indexed < targets.Length && !index.IsFull; indexed++)
                {
                    index.Add(targets[indexed], reader.Read(targets[indexed]));
                }
            }

            index.Publish();
            var searches = IsSymmetric ? indexed : queries.Length;
            job.Progress.Expect(searches);
            Workers.Run(
                searches,
                sets.OpenReader,
                (reader, turn) =>
                {
                    found(Search(index, queries[turn], turnOf, reader));
                    job.Progress.Advance();
                },
                job.Cancellation
            );
        }
    }

    private List<ScoredPair> Search(PlaceIndex index, int query, int[] turnOf, ISetReader reader)
    {
        var floor = FloorFor?.Invoke(query) ?? criteria.Floor;
        if (new Scorer(criteria.Metric, sets.Sizes[query]).Ceiling(index.MinSize, index.MaxSize) < floor)
        {
            return [];
        }

        var isSymmetric = IsSymmetric;
        var filter = criteria.Filter with { MinSize = GoesBySize ? sets.Sizes[query] : 0 };
        var matches = index.Search(
            reader.Read(query),
            criteria with
            {
                Threshold = floor,
                Filter = filter,
            },
            reader,
            other => isSymmetric ? turnOf[other] > turnOf[query] : other != query
        );
        return matches.ConvertAll(match =>
            isSymmetric && match.Place < query
                ? new ScoredPair(match.Rank, match.Place, query)
                : new(match.Rank, query, match.Place)
        );
    }
}

using BinSketch.Index;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>Finds similar pairs by making every document the query, on all cores.</summary>
internal sealed class PairSearch
{
    private readonly CollectionView _view;
    private readonly Criteria _criteria;

    public PairSearch(CollectionView view, Criteria criteria)
    {
        _view = view;
        _criteria = criteria.Thorough;
        Queries = [.. view.Snapshot.Rows().Where(criteria.Filter.Accepts)];
        Array.Sort(Queries, Row.CompareIds);
    }

    /// <summary>The documents that pass the filter, by id.</summary>
    public Row[] Queries { get; }

    /// <summary>The search that has no query.</summary>
    public static Outcome List(Func<CollectionView> open, Criteria criteria, CancellationToken cancellation)
    {
        if (criteria.Threshold is null)
        {
            throw BinSketchException.Invalid(
                "Give a query ('id', 'indices', 'tokens', 'text' or 'categories'), or a 'threshold' to list "
                    + "the similar pairs."
            );
        }

        using var view = open();
        var pairs = new PairSearch(view, criteria).TopK(cancellation);
        using var reader = view.OpenReader();
        var results = pairs
            .Take(criteria.K)
            .Select(pair => Results.Of(pair.Hit, criteria, reader) with { QueryId = pair.Query.Id });
        return new([.. results], pairs.Count, criteria.Mode != SearchMode.Estimate, 0);
    }

    /// <summary>Finds each pair once: from its lower id, or under containment from each side that matches.</summary>
    /// <param name="floor">The lowest rank of use for a query.</param>
    /// <param name="found">Takes a query and its hits, on any thread.</param>
    /// <param name="cancellation">Ends the search.</param>
    public void Run(Func<Row, double> floor, Action<Row, List<Hit>> found, CancellationToken cancellation) =>
        Workers.Run(
            Queries.Length,
            _view,
            (reader, index) =>
            {
                var query = Queries[index];
                var filter =
                    _criteria.Measure == Measure.Containment
                        ? _criteria.Filter with
                        {
                            Except = query.Sequence,
                        }
                        : _criteria.Filter with
                        {
                            After = query,
                        };
                var probe = Probe.Of(query, reader, _view.Definition.KeepFeatures);
                found(
                    query,
                    new Searcher(_view.Snapshot, reader, cancellation)
                        .Find(probe, _criteria with { Threshold = floor(query), Filter = filter })
                        .Hits
                );
            },
            cancellation
        );

    /// <summary>The best pairs, up to the criteria's capacity, best first.</summary>
    public List<Pair> TopK(CancellationToken cancellation)
    {
        var best = new TopK<Pair>(_criteria.Capacity, _criteria.Floor);
        Run(FloorFor, Keep, cancellation);
        return best.Sorted();

        // A later query loses every tie, so it must beat the worst pair kept. That spares many copies of one document a
        // search each.
        double FloorFor(Row query)
        {
            lock (best)
            {
                return best.Worst is { } worst && Row.CompareIds(query, worst.Query) > 0
                    ? Math.BitIncrement(best.Floor)
                    : best.Floor;
            }
        }

        void Keep(Row query, List<Hit> hits)
        {
            lock (best)
            {
                hits.ForEach(hit => best.Offer(new(query, hit)));
            }
        }
    }
}

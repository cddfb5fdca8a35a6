using System.Diagnostics;
using BinSketch.Index;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>
/// Finds each similar pair of a collection once: from its lower id, or under a directed measure from each side.
/// </summary>
internal sealed class PairSearch
{
    private readonly SimilarityJoin _join;
    private readonly Criteria _criteria;

    public PairSearch(CollectionView view, Criteria criteria, CancellationToken cancellation)
    {
        Row[] rows = [.. view.Snapshot.Rows().Where(criteria.Filter.Accepts)];
        Array.Sort(rows, Row.CompareIds);
        _join = new(view, rows, cancellation);
        _criteria = criteria;
    }

    /// <summary>The documents that pass the filter, by id.</summary>
    public Row[] Rows => _join.Rows;

    /// <summary>Answers a search that has no query with the best k pairs.</summary>
    public static SearchAnswer List(
        Func<CollectionView> open,
        SearchRequest request,
        Criteria criteria,
        CancellationToken cancellation
    )
    {
        if (criteria.Threshold is null)
        {
            throw BinSketchException.Invalid(
                "Give a query ('id', 'indices', 'tokens', 'text' or 'categories'), "
                    + "or a 'threshold' to list the similar pairs."
            );
        }

        var started = Stopwatch.GetTimestamp();
        using var view = open();
        var pairs = new PairSearch(view, criteria, cancellation).FindBest();
        using var reader = view.OpenReader();
        var results = pairs
            .Take(criteria.K)
            .Select(pair => Answers.ResultOf(pair.Hit, criteria, reader) with { QueryId = pair.Query.Id });
        return Answers.Of(request, criteria, [.. results], pairs.Count, started);
    }

    /// <param name="floorFor">The lowest rank that is of use for a document's pairs.</param>
    /// <param name="found">Takes a document and its matches, on any thread.</param>
    public void Run(Func<Row, double> floorFor, Action<Row, List<Hit>> found) =>
        _join.Run(
            [.. Enumerable.Range(0, Rows.Length)],
            _join.View.Snapshot,
            place => _criteria with { Threshold = floorFor(Rows[place]), Filter = PartnersOf(Rows[place]) },
            (place, _, matches) => found(Rows[place], matches)
        );

    private RowFilter PartnersOf(Row query) =>
        _criteria.Metric.IsDirected
            ? _criteria.Filter with
            {
                Except = query.Sequence,
            }
            : _criteria.Filter with
            {
                After = query,
            };

    /// <summary>The best pairs, up to the criteria's capacity, best first.</summary>
    private List<Pair> FindBest()
    {
        var best = new TopK<Pair>(_criteria.Capacity, _criteria.Floor);
        Run(FloorFor, Keep);
        return best.Sorted();

        // A later query loses every tie, so it must beat the worst pair kept.
        // That ends the searches of many copies of one document at once.
        double FloorFor(Row query)
        {
            lock (best)
            {
                var losesTies = best.Worst is { } worst && Row.CompareIds(query, worst.Query) > 0;
                return losesTies ? Math.BitIncrement(best.Floor) : best.Floor;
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

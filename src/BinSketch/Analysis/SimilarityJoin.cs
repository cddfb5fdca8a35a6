using BinSketch.Index;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>
/// Matches some documents of a collection against an index, with a search for each. Pairs, the pair listing and both
/// linkages are built on it.
/// </summary>
/// <param name="view">The collection.</param>
/// <param name="rows">The documents that take part. Each is known by its place in this list.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class SimilarityJoin(CollectionView view, Row[] rows, CancellationToken cancellation)
{
    /// <summary>Takes a document's matches, best first. It is called on any thread.</summary>
    public delegate void MatchHandler(int place, QuerySet query, List<Hit> matches);

    public CollectionView View => view;

    public Row[] Rows => rows;

    public CancellationToken Cancellation => cancellation;

    public QuerySet QueryOf(int place, IRowReader reader) =>
        QuerySet.Of(rows[place], reader, view.Definition.KeepFeatures);

    /// <summary>The matches of one document, found on the caller's thread.</summary>
    public List<Hit> Match(QuerySet query, Snapshot index, Criteria criteria, IRowReader reader) =>
        SearchPlan.Run(index, query, criteria, reader, cancellation).Hits;

    /// <summary>Matches documents on all cores, starting them in the order given.</summary>
    /// <param name="places">The documents to search with.</param>
    /// <param name="index">The documents to search among.</param>
    /// <param name="criteriaFor">
    /// What counts as a match of a document. It is asked when the document's turn comes.
    /// </param>
    /// <param name="found">Takes each document's matches.</param>
    public void Run(IReadOnlyList<int> places, Snapshot index, Func<int, Criteria> criteriaFor, MatchHandler found) =>
        Workers.Run(
            places.Count,
            view,
            (reader, turn) =>
            {
                var place = places[turn];
                var query = QueryOf(place, reader);
                found(place, query, Match(query, index, criteriaFor(place), reader));
            },
            cancellation
        );
}

using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>All groups of duplicates in a collection.</summary>
internal static class DuplicateFinder
{
    /// <summary>Throws if the request is not valid for the collection.</summary>
    public static Criteria Check(DuplicatesRequest request, CollectionDefinition collection) =>
        Enum.IsDefined(request.Linkage)
            ? Criteria.ForAll(
                new()
                {
                    Measure = request.Measure,
                    Alpha = request.Alpha,
                    Beta = request.Beta,
                    Threshold = request.Threshold,
                    Mode = request.Mode,
                    Filter = request.Filter,
                },
                collection
            )
            : throw BinSketchException.Invalid("'linkage' is out of range. Use 'direct' or 'connected'.");

    /// <summary>In the order in which their keepers were first stored. Empty documents are in none.</summary>
    public static List<DuplicateGroup> Find(
        CollectionView view,
        DuplicatesRequest request,
        Progress progress,
        CancellationToken cancellation
    )
    {
        var criteria = Check(request, view.Definition);
        var rows = view.RowsByArrival(row => row.Size > 0 && criteria.Filter.Accepts(row), cancellation);
        var join = new SimilarityJoin(view, rows, cancellation);
        var unfiltered = criteria with { Filter = new([]) };
        var links = new DirectLinkage(join, unfiltered, progress).Run();
        if (request.Linkage == Linkage.Connected)
        {
            links = new ConnectedLinkage(join, unfiltered, progress, links).Run();
        }

        return
        [
            .. from entry in links.Index()
            where entry.Item.Keeper != entry.Index
            group new Duplicate(rows[entry.Index].Id, Scorer.Flip(request.Measure, entry.Item.Rank)) by entry
                .Item
                .Keeper into duplicates
            orderby duplicates.Key
            select new DuplicateGroup(rows[duplicates.Key].Id, [.. duplicates]),
        ];
    }
}

using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>All groups of duplicates in a collection.</summary>
internal static class DuplicateFinder
{
    /// <summary>Throws if the request is not valid for the collections.</summary>
    public static Linker Check(
        DuplicatesRequest request,
        CollectionDefinition collection,
        CollectionDefinition? against = null
    )
    {
        if (!Enum.IsDefined(request.Linkage))
        {
            throw BinSketchException.Invalid("'linkage' is out of range. Use 'direct' or 'connected'.");
        }

        if (request.Linkage == Linkage.Connected && against is not null)
        {
            throw BinSketchException.Invalid(
                "With 'against', documents are not compared with their own kind, so there are no chains to follow. "
                    + "Leave 'linkage' out."
            );
        }

        var criteria = Criteria.ForAll(request.Comparison, JobInput.Combine(collection, against)) with
        {
            Filter = RowFilter.Of(request.Filter, request.Conditions, collection.Seed),
        };
        return new(criteria, request.Linkage, KeepRule.Parse(request.Keep));
    }

    /// <summary>In the order in which their keepers were first stored. Empty documents are in none.</summary>
    public static List<DuplicateGroup> Find(JobInput input, DuplicatesRequest request, JobContext job)
    {
        var linker = Check(request, input.Own.Definition, input.Against?.Definition);
        var selection = Selection.ByArrival(input, linker.Criteria.Filter, job.Cancellation);
        var keyValues = linker.Keep.Key is { } key ? selection.ValuesOf(key) : null;
        var links = linker.Run(selection.Sets, selection.BlocksOf(request.Within), keyValues, job);

        var duplicatesOf = new List<Duplicate>?[links.Length];
        foreach (var (ordinal, link) in links.Index().Where(entry => entry.Item.Keeper != entry.Index))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            duplicatesOf[link.Keeper] ??= [];
            duplicatesOf[link.Keeper]!.Add(new(selection.Rows[ordinal].Id, Scorer.Flip(request.Measure, link.Rank)));
        }

        return
        [
            .. duplicatesOf
                .Index()
                .Where(entry => entry.Item is not null)
                .Select(entry => new DuplicateGroup(selection.Rows[entry.Index].Id, entry.Item!)),
        ];
    }
}

using System.Text;
using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>A document that another is a near-copy of.</summary>
internal sealed record Original(double Rank, byte[] Utf8Id)
{
    /// <summary>Of two with the same rank, the one with the lower id is the nearer.</summary>
    public bool IsNearerThan(Original other) =>
        Rank != other.Rank ? Rank > other.Rank : Utf8Id.AsSpan().SequenceCompareTo(other.Utf8Id) < 0;
}

/// <summary>
/// Decides which documents of a write are near-copies: of a stored document, or of an earlier one that the write keeps.
/// An empty document is neither a copy nor an original, and no document is a copy of the one that it replaces.
/// </summary>
/// <param name="write">A write with skip criteria.</param>
/// <param name="kept">
/// Takes the documents that pass. It is null in a transaction, whose own snapshots have them as they are stored.
/// </param>
internal sealed class NearCopyFilter(Admission write, PendingIndex? kept)
{
    private readonly Criteria _criteria = write.SkipCriteria!;

    /// <summary>Checks the next document against the stored ones, which a snapshot holds.</summary>
    /// <returns>The outcome of a near-copy; null for a document that is to be stored.</returns>
    public WriteResult? Check(SketchedDocument document, Snapshot stored, IFeatureReader reader) =>
        Check(document, Search(document, stored, reader, replacements: kept));

    /// <summary>Checks the next document, given the nearest stored one that the write has not replaced.</summary>
    /// <returns>The outcome of a near-copy; null for a document that is to be stored.</returns>
    public WriteResult? Check(SketchedDocument document, Original? nearest)
    {
        // A batch names the nearest original of each copy. An import only counts the copies, so any original will do.
        if (kept is not null && (nearest is null || write.Source is SketchedDocument[]))
        {
            var earlier = Search(document, kept.Build(), kept, replacements: null);
            nearest = nearest is null || earlier?.IsNearerThan(nearest) == true ? earlier : nearest;
        }

        if (nearest is null || document.Size == 0)
        {
            kept?.Put(document);
            return null;
        }

        return write.Sketcher.Describe(document, WriteStatus.Duplicate) with
        {
            DuplicateOf = Encoding.UTF8.GetString(nearest.Utf8Id),
            Score = Scorer.Flip(_criteria.Measure, nearest.Rank),
        };
    }

    private Original? Search(
        SketchedDocument document,
        Snapshot snapshot,
        IFeatureReader reader,
        PendingIndex? replacements
    )
    {
        if (document.Size == 0 || snapshot.Documents == 0)
        {
            return null;
        }

        var ownId = Encoding.UTF8.GetBytes(document.Id);
        var criteria = _criteria with { Filter = _criteria.Filter with { Predicate = Counts } };
        var hits = SearchPlan.Run(snapshot, QuerySet.Of(document), criteria, reader, write.Cancellation).Hits;
        return hits is [var best, ..] ? new Original(best.Rank, best.Row.Utf8Id.ToArray()) : null;

        bool Counts(Row row) =>
            row.Size > 0 && !row.Utf8Id.SequenceEqual(ownId) && replacements?.Contains(row.Id) != true;
    }
}

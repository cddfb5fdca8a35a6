using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Changes to documents that are stored: removing many, and patching one's metadata.</summary>
internal static class DocumentChanges
{
    /// <summary>Returns how many were removed. With a filter, it must be the transaction's first change.</summary>
    public static long RemoveRange(
        this Transaction transaction,
        Collection collection,
        DeleteRequest request,
        CancellationToken cancellation
    )
    {
        request.Validate();
        var filter = RowFilter
            .Of(request.Filter, request.Conditions, collection.Definition.Seed)
            .On(collection.Snapshot, transaction.Store.ReadAllMetadata, cancellation);
        var removed = 0L;
        foreach (var id in request.Ids ?? collection.Snapshot.Rows().Where(filter.Accepts).Select(row => row.Id))
        {
            cancellation.ThrowIfCancellationRequested();
            removed += transaction.Remove(collection, id) ? 1 : 0;
        }

        return removed;
    }

    /// <summary>Stores a new version with the same features. Null if the id is unknown.</summary>
    public static StoredDocument? Patch(this Transaction transaction, Collection collection, string id, Metadata? patch)
    {
        if (transaction.Store.Find(collection.Key, id) is not { } row)
        {
            return null;
        }

        var features = collection.Definition.KeepFeatures
            ? transaction.Store.ReadFeatures(row.Sequence).ToArray()
            : null;
        var content = collection.Definition.KeepContent ? transaction.Store.ReadContent(row.Sequence) : null;
        var patched = collection.Sketcher.Patch(row, features, content, patch);
        transaction.Put(collection, patched);
        return collection.Sketcher.Present(row with { Metadata = patched.Metadata }, content);
    }
}

using BinSketch.Model;

namespace BinSketch.Store;

/// <summary>A transaction, whose reads see its own writes. Disposing it without a commit undoes it.</summary>
internal interface IStoreWriter : IStoreReader
{
    /// <summary>Returns a key that no collection has had before.</summary>
    long AddCollection(CollectionDefinition definition);

    /// <summary>Frees the name. The rows stay readable until <see cref="PurgeCollection"/>.</summary>
    void DropCollection(long collection);

    /// <summary>
    /// Stores a document, and retires the row that had its id. The new row inherits that row's arrival.
    /// </summary>
    (long Sequence, RetiredRow? Replaced) Put(long collection, SketchedDocument document);

    /// <summary>Retires the row of an id; null if there is none.</summary>
    RetiredRow? Retire(long collection, string id);

    /// <summary>Removes a retired row for good.</summary>
    void Purge(long sequence);

    /// <summary>
    /// Removes up to <paramref name="limit"/> rows of a dropped collection, and returns true once nothing of it is
    /// left.
    /// </summary>
    bool PurgeCollection(long collection, int limit);

    /// <summary>Returns once the transaction is durable.</summary>
    void Commit();
}

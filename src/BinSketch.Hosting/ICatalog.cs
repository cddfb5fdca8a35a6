using BinSketch.Engine;
using BinSketch.Model;

namespace BinSketch.Hosting;

/// <summary>
/// The collections of a service, on one node or in a cluster. A finished write is durable and searchable.
/// </summary>
internal interface ICatalog
{
    /// <summary>What this process holds in memory, by collection.</summary>
    IEnumerable<(string Name, IndexStats IndexStats)> Held { get; }

    /// <summary>
    /// Gets a collection for one request. It sees every write that was acknowledged before this call.
    /// </summary>
    ValueTask<IServedCollection> GetAsync(string name);

    /// <summary>Describes all collections, in order of name.</summary>
    ValueTask<CollectionInfo[]> ListAsync();

    /// <summary>
    /// Creates a collection, confirms its settings, or gives new ones to an empty one. An omitted seed matches any.
    /// </summary>
    Task<(CollectionInfo Info, bool Created)> PutAsync(
        string name,
        CollectionSettings settings,
        CancellationToken cancellation
    );

    /// <summary>Deletes a collection. The default one is emptied instead, and keeps its settings.</summary>
    Task DeleteAsync(string name, CancellationToken cancellation);

    /// <summary>Stores all documents or none.</summary>
    Task<IReadOnlyList<WriteResult>> WriteAsync(
        string collection,
        IReadOnlyList<Document> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    );

    /// <summary>Removes a document, and returns whether there was one.</summary>
    Task<bool> RemoveAsync(string collection, string id, CancellationToken cancellation);

    /// <summary>Removes all the documents that a request names, or none, and returns how many there were.</summary>
    Task<long> RemoveRangeAsync(string collection, DeleteRequest request, CancellationToken cancellation);

    /// <summary>
    /// Applies a merge patch to a document's metadata; a null one removes it. Null if the id is unknown.
    /// </summary>
    Task<StoredDocument?> PatchAsync(string collection, string id, Metadata? patch, CancellationToken cancellation);

    /// <summary>Stores all documents or none.</summary>
    /// <returns>
    /// The number for each <see cref="WriteStatus"/>; null if the collection has changed, so that they must be sketched
    /// again.
    /// </returns>
    Task<long[]?> ImportAsync(IServedCollection sketchedFor, Admission write);
}

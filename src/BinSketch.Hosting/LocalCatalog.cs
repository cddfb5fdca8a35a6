using BinSketch.Engine;
using BinSketch.Model;

namespace BinSketch.Hosting;

/// <summary>The collections of a single node, whose indexes are in this process.</summary>
internal sealed class LocalCatalog(Catalog catalog) : ICatalog
{
    public IEnumerable<(string Name, IndexStats IndexStats)> Held => catalog.Held;

    public ValueTask<IServedCollection> GetAsync(string name) => new(new LocalCollection(catalog.Get(name)));

    public ValueTask<CollectionInfo[]> ListAsync() => new(catalog.List());

    public Task<(CollectionInfo Info, bool Created)> PutAsync(
        string name,
        CollectionSettings settings,
        CancellationToken cancellation
    ) => catalog.PutAsync(name, settings, cancellation);

    public Task DeleteAsync(string name, CancellationToken cancellation) => catalog.DeleteAsync(name, cancellation);

    public Task<IReadOnlyList<WriteResult>> WriteAsync(
        string collection,
        IReadOnlyList<Document> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    ) => catalog.WriteAsync(collection, documents, skipSimilar, cancellation);

    public Task<bool> RemoveAsync(string collection, string id, CancellationToken cancellation) =>
        catalog.RemoveAsync(collection, id, cancellation);

    public Task<long> RemoveRangeAsync(string collection, DeleteRequest request, CancellationToken cancellation) =>
        catalog.RemoveRangeAsync(collection, request, cancellation);

    public Task<StoredDocument?> PatchAsync(
        string collection,
        string id,
        Metadata? patch,
        CancellationToken cancellation
    ) => catalog.PatchAsync(collection, id, patch, cancellation);

    public Task<long[]?> ImportAsync(IServedCollection sketchedFor, Admission write) =>
        catalog.ImportAsync(((LocalCollection)sketchedFor).Inner, write);
}

using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>The named collections of one store on one node, and the way to change them.</summary>
internal sealed class Catalog : IDisposable
{
    private readonly Database _database;
    private readonly WriteQueue _writes;

    private Catalog(Database database)
    {
        _database = database;
        _writes = new(database);
    }

    public IEnumerable<(string Name, IndexStats IndexStats)> Held =>
        _database.Collections.Select(entry => (entry.Key, entry.Value.Snapshot.Stats));

    /// <summary>Loads the indexes, and takes over the store.</summary>
    /// <param name="store">The store.</param>
    /// <param name="defaults">The settings of the default collection, used only if the store has none yet.</param>
    /// <param name="quotas">What later writes and searches may bring.</param>
    /// <param name="log">Is told of the load, and of faults in the background.</param>
    public static Catalog Open(
        IDocumentStore store,
        CollectionSettings defaults,
        Quotas? quotas = null,
        IndexLog? log = null
    )
    {
        var database = new Database(store, quotas, log);
        if (!database.Collections.ContainsKey(CollectionDefinition.DefaultName))
        {
            database.Write(transaction =>
                transaction.Create(Definitions.Resolve(CollectionDefinition.DefaultName, defaults))
            );
        }

        return new(database);
    }

    public Collection Get(string name) =>
        _database.Collections.GetValueOrDefault(name) ?? throw Definitions.Unknown(name);

    public CollectionInfo[] List() => [.. _database.Collections.Values.Select(collection => collection.Describe())];

    public Task<(CollectionInfo Info, bool Created)> PutAsync(
        string name,
        CollectionSettings settings,
        CancellationToken cancellation
    )
    {
        var definition = Definitions.Resolve(name, settings);
        return _writes.RunAsync(
            transaction =>
            {
                if (transaction.Collections.GetValueOrDefault(name) is not { } existing)
                {
                    _database.Quotas.AdmitCollection(definition.SketchBits, transaction.Collections.Count + 1);
                    return (transaction.Create(definition).Describe(), true);
                }

                var wanted = definition with { Seed = settings.Seed ?? existing.Definition.Seed };
                return (transaction.Redefine(existing, wanted).Describe(), false);
            },
            cancellation
        );
    }

    public Task DeleteAsync(string name, CancellationToken cancellation) =>
        _writes.RunAsync(
            transaction =>
            {
                var collection = transaction.Get(name);
                transaction.Drop(collection);
                return name == CollectionDefinition.DefaultName ? transaction.Create(collection.Definition) : null;
            },
            cancellation
        );

    /// <summary>The documents are sketched on the caller's thread.</summary>
    public async Task<IReadOnlyList<WriteResult>> WriteAsync(
        string collection,
        IReadOnlyList<Document> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var target = Get(collection);
            var skipCriteria = SkipSimilarWrites.Check(skipSimilar, target.Definition);
            var prepared = target.Sketcher.Prepare(documents);
            var results = await _writes.RunAsync(
                transaction =>
                    transaction.IsCurrent(target)
                        ? transaction.Put(target, prepared, skipCriteria, cancellation)
                        : null,
                cancellation
            );
            if (results is not null)
            {
                return results;
            }
        }
    }

    public Task<bool> RemoveAsync(string collection, string id, CancellationToken cancellation) =>
        _writes.RunAsync(transaction => transaction.Remove(transaction.Get(collection), id), cancellation);

    public Task<long> RemoveRangeAsync(string collection, DeleteRequest request, CancellationToken cancellation) =>
        _writes.RunAloneAsync(
            transaction => transaction.RemoveRange(transaction.Get(collection), request, cancellation),
            cancellation
        );

    public Task<StoredDocument?> PatchAsync(
        string collection,
        string id,
        Metadata? patch,
        CancellationToken cancellation
    ) => _writes.RunAsync(transaction => transaction.Patch(transaction.Get(collection), id, patch), cancellation);

    public Task<long[]?> ImportAsync(
        Collection sketchedFor,
        CollectionDefinition? dumpSettings,
        IEnumerable<SketchedDocument> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    ) =>
        _writes.RunAloneAsync(
            transaction =>
            {
                var target = dumpSettings is { } settings
                    ? transaction.Redefine(transaction.Get(settings.Name), settings)
                    : sketchedFor;
                if (!transaction.IsCurrent(target))
                {
                    return null;
                }

                var skipCriteria = SkipSimilarWrites.Check(skipSimilar, target.Definition);
                var counts = new long[Enum.GetValues<WriteStatus>().Length];
                foreach (var document in documents)
                {
                    cancellation.ThrowIfCancellationRequested();
                    counts[(int)transaction.Put(target, document, skipCriteria).Status]++;
                }

                return counts;
            },
            cancellation
        );

    /// <inheritdoc cref="Database.Settle"/>
    public void Settle() => _database.Settle();

    public void Dispose()
    {
        _writes.Dispose();
        _database.Dispose();
    }
}

using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>The named collections of one store on one node, and the way to change them.</summary>
internal sealed class Catalog : IDisposable
{
    private readonly Database _database;
    private readonly WriteQueue _writes;

    private readonly string _scratchDirectory;

    private Catalog(Database database, string scratchDirectory)
    {
        _database = database;
        _scratchDirectory = scratchDirectory;
        _writes = new(database);
    }

    public IEnumerable<(string Name, IndexStats IndexStats)> Held =>
        _database.Collections.Select(entry => (entry.Key, entry.Value.Snapshot.Stats));

    /// <summary>Loads the indexes, and takes over the store, even if it fails.</summary>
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
        try
        {
            return new(OpenDatabase(store, defaults, quotas, log), store.ScratchDirectory);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private static Database OpenDatabase(
        IDocumentStore store,
        CollectionSettings defaults,
        Quotas? quotas,
        IndexLog? log
    )
    {
        var database = new Database(store, quotas, log);
        if (!database.Collections.ContainsKey(CollectionDefinition.DefaultName))
        {
            database.Write(transaction =>
                transaction.Create(Definitions.Resolve(CollectionDefinition.DefaultName, defaults))
            );
        }

        return database;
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
            using var turn = skipCriteria is null ? null : await target.TakeTurnToSkipAsync(cancellation);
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

    /// <summary>
    /// Returns the number for each status; null if the collection has changed since they were sketched.
    /// </summary>
    public async Task<long[]?> ImportAsync(
        Collection sketchedFor,
        CollectionDefinition? dumpSettings,
        IEnumerable<SketchedDocument> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    )
    {
        var skipCriteria = SkipSimilarWrites.Check(skipSimilar, dumpSettings ?? sketchedFor.Definition);
        using var turn = skipCriteria is null ? null : await sketchedFor.TakeTurnToSkipAsync(cancellation);
        var isSkipped = skipCriteria is null
            ? null
            : await Task.Factory.StartNew(
                () => PlanSkips(sketchedFor, dumpSettings, documents, skipCriteria, cancellation),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        return await _writes.RunAloneAsync(Store, cancellation);

        long[]? Store(Transaction transaction)
        {
            if (!transaction.IsCurrent(sketchedFor))
            {
                return null;
            }

            var target = dumpSettings is null ? sketchedFor : transaction.Redefine(sketchedFor, dumpSettings);
            var counts = new long[Enum.GetValues<WriteStatus>().Length];
            foreach (var (index, document) in documents.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                counts[
                    (int)(isSkipped?[index] == true ? WriteStatus.Duplicate : transaction.Put(target, document).Status)
                ]++;
            }

            return counts;
        }
    }

    /// <inheritdoc cref="Database.Settle"/>
    public void Settle() => _database.Settle();

    public void Dispose()
    {
        _writes.Dispose();
        _database.Dispose();
    }

    /// <summary>A dump with other settings can only go into an empty collection.</summary>
    private List<bool> PlanSkips(
        Collection collection,
        CollectionDefinition? dumpSettings,
        IEnumerable<SketchedDocument> documents,
        Criteria criteria,
        CancellationToken cancellation
    )
    {
        var takesSettings =
            dumpSettings is not null && Definitions.Differences(collection.Definition, dumpSettings).Count > 0;
        using var empty = new MemoryStore();
        using var view = (
            takesSettings ? new(new(0, dumpSettings!), empty, new(), _database.Quotas) : collection
        ).Open();
        using var plan = new SkipPlan(view, criteria, _database.Quotas, _scratchDirectory);
        return ScratchFile.Guard(() => plan.Decide(documents, cancellation));
    }
}

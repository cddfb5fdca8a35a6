using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>The named collections of one store on one node, and the way to change them.</summary>
internal sealed class Catalog : IDisposable
{
    private readonly Database _database;
    private readonly WriteQueue _writes;
    private readonly string _scratchDirectory;

    /// <summary>Writes with skip criteria run one at a time, so that of two racing copies one is stored.</summary>
    private readonly KeyedSemaphore _skipping = new(permitsPerName: 1);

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
        return store.DisposeOnError(() =>
        {
            var database = new Database(store, quotas, log);
            if (!database.Collections.ContainsKey(CollectionDefinition.DefaultName))
            {
                var definition = Definitions.Resolve(CollectionDefinition.DefaultName, defaults);
                database.Write(transaction => transaction.Create(definition));
            }

            return new Catalog(database, store.ScratchDirectory);
        });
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
            var write = Admission.OfBatch(target.Sketcher, documents, skipSimilar, cancellation);
            if (await OneAtATimeAsync(write, () => _writes.RunAsync(Store, cancellation)) is { } results)
            {
                return results;
            }

            List<WriteResult>? Store(Transaction transaction) =>
                transaction.IsCurrent(target) ? transaction.Put(target, write) : null;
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
    public Task<long[]?> ImportAsync(Collection sketchedFor, Admission write) => OneAtATimeAsync(write, async () =>
        {
            var isCopy = write.SkipCriteria is null
                ? null
                : await OwnThread.RunAsync(
                    () => ScratchFile.Guard(() => FindCopies(sketchedFor, write)),
                    write.Cancellation
                );
            return await _writes.RunAloneAsync(
                transaction =>
                    transaction.IsCurrent(sketchedFor) ? Import(transaction, sketchedFor, write, isCopy) : null,
                write.Cancellation
            );
        });

    /// <inheritdoc cref="Database.Settle"/>
    public void Settle() => _database.Settle();

    public void Dispose()
    {
        _writes.Dispose();
        _database.Dispose();
    }

    private static long[] Import(Transaction transaction, Collection sketchedFor, Admission write, List<bool>? isCopy)
    {
        var target = transaction.Redefine(sketchedFor, write.Sketcher.Definition);
        var counts = new long[Enum.GetValues<WriteStatus>().Length];
        foreach (var (index, document) in write.Admit().Index())
        {
            var status = isCopy?[index] == true ? WriteStatus.Duplicate : transaction.Put(target, document).Status;
            counts[(int)status]++;
        }

        return counts;
    }

    private Task<T> OneAtATimeAsync<T>(Admission write, Func<Task<T>> work) =>
        write.SkipCriteria is null
            ? work()
            : _skipping.WithPermitAsync(write.Sketcher.Definition.Name, work, write.Cancellation);

    /// <summary>An import searches before its transaction begins, so that it holds up no other write.</summary>
    private List<bool> FindCopies(Collection collection, Admission write)
    {
        using var view = collection.Open();
        using var kept = new PendingIndex(write, _scratchDirectory);
        var filter = new NearCopyFilter(write, kept);

        // A dump with other settings can only go into an empty collection.
        var hasOtherSettings = Definitions.Differences(view.Definition, write.Sketcher.Definition).Count > 0;
        var stored = hasOtherSettings ? write.Sketcher.EmptySnapshot() : view.Snapshot;
        return [.. write.Admit().Select(IsCopy)];

        bool IsCopy(SketchedDocument document)
        {
            using var reader = view.OpenReader();
            return filter.Check(document, stored, reader) is not null;
        }
    }
}

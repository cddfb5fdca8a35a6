using System.Collections.Immutable;
using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>A store with the indexes of its collections, kept in agreement by one transaction at a time.</summary>
internal sealed class Database
{
    /// <summary>
    /// The rows that a transaction purges beyond as many as it retires, which keeps the wait for it short.
    /// </summary>
    private const int PurgeStep = 10_000;

    private readonly IDocumentStore _store;
    private readonly Lock _writing = new();
    private readonly Epochs _epochs = new();
    private readonly PurgeList _released = new();
    private volatile ImmutableSortedDictionary<string, Collection> _collections;

    /// <summary>Builds the indexes from the store.</summary>
    public Database(IDocumentStore store, Quotas? quotas = null)
    {
        _store = store;
        Quotas = quotas ?? new();
        var collections = store.ReadCollections().Select(NewCollection).ToList();
        collections.ForEach(collection => Definitions.RequireKnownMapping(collection.Definition));
        var loader = new Loader(
            collections.ToDictionary(
                collection => collection.Key,
                collection => new SnapshotBuilder(collection.Snapshot)
            )
        );
        store.Load(loader);
        collections.ForEach(collection => collection.Snapshot = loader.Builders[collection.Key].Build());
        _collections = collections.ToImmutableSortedDictionary(
            collection => collection.Definition.Name,
            collection => collection,
            StringComparer.Ordinal
        );
    }

    public Quotas Quotas { get; }

    public ImmutableSortedDictionary<string, Collection> Collections => _collections;

    /// <summary>When this returns, the work is durable and searchable. If it throws, nothing has changed.</summary>
    public T Write<T>(Func<Transaction, T> work)
    {
        lock (_writing)
        {
            using var writer = _store.BeginWrite();
            var transaction = new Transaction(writer, _collections, NewCollection);
            var result = work(transaction);
            _epochs.Release(_released);
            var forgetPurged = _released.Purge(writer, PurgeStep + transaction.PurgeList.Rows.Count);
            transaction.Commit();
            _collections = transaction.Collections;
            forgetPurged();
            if (!transaction.PurgeList.IsEmpty)
            {
                _epochs.Close(transaction.PurgeList);
            }

            return result;
        }
    }

    /// <summary>For after the replies to a write have gone out.</summary>
    public void Tidy()
    {
        lock (_writing)
        {
            _store.Tidy();
        }
    }

    /// <summary>
    /// Purges some of the rows that no reader needs. Writes do so too; this is for when there are none.
    /// </summary>
    /// <returns>Whether it found any, and whether more wait for their readers or their turn.</returns>
    public (bool Purged, bool More) Purge()
    {
        lock (_writing)
        {
            _epochs.Release(_released);
            var purged = !_released.IsEmpty && Write(_ => true);
            return (purged, _epochs.HasWaitingRows || !_released.IsEmpty);
        }
    }

    private Collection NewCollection(StoredCollection stored) => new(stored, _store, _epochs, Quotas);

    private sealed record Loader(Dictionary<long, SnapshotBuilder> Builders) : IRowSink
    {
        public void Add(long collection, in IndexRow row)
        {
            var builder = Builders[collection];
            if (
                row.Size is < 0 or > FeatureHasher.MaxFeatures
                || row.Sketch.Length != Width.Bytes(builder.Mapping.WidthOf(row.Size))
            )
            {
                throw new BinSketchException(
                    ErrorKind.Conflict,
                    $"The database is damaged: the sketch of row {row.Sequence} does not fit its size. "
                        + "Restore a backup."
                );
            }

            builder.Add(row);
        }
    }
}

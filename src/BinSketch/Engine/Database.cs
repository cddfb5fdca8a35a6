using System.Collections.Immutable;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>A store with the indexes of its collections, kept in agreement by one transaction at a time.</summary>
internal sealed class Database : IDisposable
{
    /// <summary>
    /// The rows that a transaction purges beyond as many as it retires, which keeps the wait for it short.
    /// </summary>
    private const int PurgeStep = 10_000;

    private readonly IDocumentStore _store;
    private readonly IndexKeeper _keeper;
    private readonly BackgroundMerger _merger;
    private readonly Lock _writing = new();
    private readonly Epochs _epochs = new();

    /// <summary>The retired rows that no reader needs any more.</summary>
    private readonly PurgeList _released = new();
    private volatile ImmutableSortedDictionary<string, Collection> _collections;

    /// <summary>Loads the indexes, and takes over the store.</summary>
    public Database(IDocumentStore store, Quotas? quotas = null, IndexLog? log = null)
    {
        log ??= IndexLog.None;
        _store = store;
        _keeper = new(store, log);
        _merger = new(error =>
            log.Warn($"A merge of the index is put off. Searches stay right, and may be slower. {error.Message}")
        );
        Quotas = quotas ?? new();

        var collections = store.ReadCollections().Select(NewCollection).ToList();
        collections.ForEach(collection => Definitions.RequireKnownMapping(collection.Definition));
        _keeper.Load(collections);
        _collections = collections.ToImmutableSortedDictionary(
            collection => collection.Definition.Name,
            collection => collection,
            StringComparer.Ordinal
        );
        collections.ForEach(Watch);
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
            _keeper.NoteChange();
            transaction.Commit();
            _collections = transaction.Collections;
            forgetPurged();
            if (!transaction.PurgeList.IsEmpty)
            {
                _epochs.Close(transaction.PurgeList);
            }

            transaction.Changed.ForEach(Watch);
            return result;
        }
    }

    /// <summary>
    /// Lets the store do what its commits have put off. For after the replies to a write have gone out.
    /// </summary>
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
    /// <returns>Whether it found any, and whether more wait for their readers or for a later step.</returns>
    public (bool Purged, bool More) Purge()
    {
        lock (_writing)
        {
            _epochs.Release(_released);
            var purged = !_released.IsEmpty && Write(_ => true);
            return (purged, _epochs.HasWaitingRows || !_released.IsEmpty);
        }
    }

    /// <summary>Seals, merges and saves now what would be once the writes have paused.</summary>
    public void Settle()
    {
        foreach (var collection in _collections.Values)
        {
            _merger.Settle(new MergeTarget(this, collection));
        }
    }

    /// <summary>Saves the indexes and closes the store. No write may be under way.</summary>
    public void Dispose()
    {
        _merger.Dispose();
        _keeper.Close([.. _collections.Values]);
    }

    private Collection NewCollection(StoredCollection stored) => new(stored, _store, _epochs, Quotas);

    private void Watch(Collection collection) => _merger.Watch(new MergeTarget(this, collection));

    private bool MergeOnce(Collection collection, MergeDemand demand, CancellationToken cancellation)
    {
        using var view = collection.Open();
        if (view.Snapshot.Wide is not { } wide || MergePolicy.Next(wide, demand) is not { } merge)
        {
            if (demand == MergeDemand.Idle)
            {
                _keeper.SaveSegments(collection, savesSmall: true);
            }

            return false;
        }

        WideSegment? merged;
        using (var reader = view.OpenReader())
        {
            merged = WideSegmentBuilder.Build(view.Snapshot, merge.Range, reader, cancellation);
        }

        lock (_writing)
        {
            collection.Snapshot = collection.Snapshot.With(merge, merged);
            _keeper.NoteChange();
        }

        _keeper.SaveSegments(collection, savesSmall: false);
        return true;
    }

    private sealed record MergeTarget(Database Database, Collection Collection) : IMergeTarget
    {
        public IndexActivity? Activity => Collection.Snapshot.Wide?.Activity;

        public bool MergeOnce(MergeDemand demand, CancellationToken cancellation) =>
            Database.MergeOnce(Collection, demand, cancellation);
    }
}

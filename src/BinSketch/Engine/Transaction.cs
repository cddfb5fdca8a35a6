using System.Collections.Immutable;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Changes to the store and the indexes that take effect together or not at all.</summary>
internal sealed class Transaction(
    IStoreWriter store,
    ImmutableSortedDictionary<string, Collection> collections,
    Func<StoredCollection, Collection> newCollection
)
{
    private readonly Dictionary<Collection, SnapshotBuilder> _builders = [];
    private readonly List<Collection> _dropped = [];

    public IStoreWriter Store { get; } = store;

    public ImmutableSortedDictionary<string, Collection> Collections { get; private set; } = collections;

    /// <summary>What this transaction leaves to be purged.</summary>
    public PurgeList PurgeList { get; } = new();

    /// <summary>The collections whose indexes it has changed or dropped.</summary>
    public List<Collection> Changed => [.. _builders.Keys, .. _dropped];

    public Collection Get(string name) => Collections.GetValueOrDefault(name) ?? throw Definitions.Unknown(name);

    /// <summary>
    /// False once the collection is deleted or has other settings, so that what was sketched for it is of no use.
    /// </summary>
    public bool IsCurrent(Collection collection) =>
        Collections.GetValueOrDefault(collection.Definition.Name) == collection;

    /// <summary>The collection's index with this transaction's changes so far.</summary>
    public SnapshotBuilder BuilderOf(Collection collection)
    {
        if (!_builders.TryGetValue(collection, out var builder))
        {
            builder = new(collection.Snapshot);
            _builders.Add(collection, builder);
        }

        return builder;
    }

    public Collection Create(CollectionDefinition definition)
    {
        var collection = newCollection(new StoredCollection(Store.AddCollection(definition), definition));
        Collections = Collections.Add(definition.Name, collection);
        return collection;
    }

    public void Drop(Collection collection)
    {
        Store.DropCollection(collection.Key);
        Collections = Collections.Remove(collection.Definition.Name);
        PurgeList.Collections.Add(collection.Key);
        _builders.Remove(collection);
        _dropped.Add(collection);
    }

    /// <summary>
    /// The collection under these settings: itself if it has them, or a new one in its place if it is empty.
    /// </summary>
    public Collection Redefine(Collection collection, CollectionDefinition definition)
    {
        var differences = Definitions.Differences(collection.Definition, definition);
        if (differences.Count == 0)
        {
            return collection;
        }

        if (BuilderOf(collection).Documents > 0)
        {
            throw Definitions.Conflict(definition.Name, differences);
        }

        collection.Sketcher.Quotas.AdmitCollection(definition.SketchBits, collections: 1);
        Drop(collection);
        return Create(definition);
    }

    /// <summary>Stores a write's documents in order. Its searches for near-copies see every change so far.</summary>
    public List<WriteResult> Put(Collection collection, Admission write)
    {
        var filter = write.SkipCriteria is null ? null : new NearCopyFilter(write, kept: null);
        List<WriteResult> results = [];
        foreach (var document in write.Admit())
        {
            var skipped = filter?.Check(document, BuilderOf(collection).BuildForSearch(Store), Store);
            results.Add(skipped ?? Put(collection, document));
        }

        return results;
    }

    public WriteResult Put(Collection collection, SketchedDocument document)
    {
        var (sequence, replaced) = Store.Put(collection.Key, document);
        RemoveFromIndex(collection, replaced);
        BuilderOf(collection).Add(document.ToIndexRow(sequence), document.Features);
        return collection.Sketcher.Describe(document, replaced is null ? WriteStatus.Created : WriteStatus.Replaced);
    }

    public bool Remove(Collection collection, string id) =>
        RemoveFromIndex(collection, Store.Retire(collection.Key, id));

    /// <summary>
    /// Builds the snapshots, commits the store and publishes them. All that can fail comes before the store's commit,
    /// so the indexes never fall behind it.
    /// </summary>
    public void Commit()
    {
        var snapshots = _builders.Select(entry => (Collection: entry.Key, Snapshot: entry.Value.Build())).ToList();
        Store.Commit();
        snapshots.ForEach(built => built.Collection.Snapshot = built.Snapshot);
        _dropped.ForEach(collection => collection.Drop());
    }

    /// <summary>Returns whether there was a row to remove.</summary>
    private bool RemoveFromIndex(Collection collection, RetiredRow? retired)
    {
        if (retired is { } row)
        {
            BuilderOf(collection).Remove(row.Sequence, row.Size);
            PurgeList.Rows.Add(row.Sequence);
        }

        return retired is not null;
    }
}

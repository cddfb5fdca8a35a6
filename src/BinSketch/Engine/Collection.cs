using System.Diagnostics;
using BinSketch.Analysis;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>
/// Settings, stored rows and their index. Any number of threads may read it while a transaction writes.
/// </summary>
internal sealed class Collection
{
    private readonly IDocumentStore _store;
    private readonly Epochs _epochs;
    private volatile Snapshot _snapshot;
    private volatile bool _dropped;

    public Collection(StoredCollection stored, IDocumentStore store, Epochs epochs, Quotas quotas)
    {
        Key = stored.Key;
        Sketcher = new(stored.Definition, quotas);
        _store = store;
        _epochs = epochs;
        _snapshot = Sketcher.EmptySnapshot();
    }

    public long Key { get; }

    public Sketcher Sketcher { get; }

    public CollectionDefinition Definition => Sketcher.Definition;

    /// <summary>
    /// The rows of a snapshot are readable only if an epoch was pinned before it was taken: see <see cref="Open"/>.
    /// </summary>
    public Snapshot Snapshot
    {
        get => _snapshot;
        set => _snapshot = value;
    }

    public bool IsEmpty => _snapshot.Documents == 0;

    /// <summary>The collection as it is now, for as long as the view is open.</summary>
    public CollectionView Open()
    {
        var pin = _epochs.Enter();
        return new(Definition, _snapshot, _store.OpenReader, pin);
    }

    /// <summary>Makes the collection read as empty to those who still hold it.</summary>
    public void Drop()
    {
        _dropped = true;
        _snapshot = Snapshot.Empty(Sketcher.Mapping);
    }

    public CollectionInfo Describe() => Sketcher.Describe(_snapshot.Stats);

    public StoredDocument? Find(string id)
    {
        using var reader = _store.OpenReader();
        return reader.Find(Key, id) is { } row && !_dropped ? Sketcher.Present(row) : null;
    }

    public DocumentPage List(string? after, int limit)
    {
        using var reader = _store.OpenReader();
        var page = new PageBuilder(Sketcher, after, limit);
        while (page.Wanted > 0)
        {
            page.Add(_dropped ? [] : reader.List(Key, page.After, page.Wanted));
        }

        return page.Build();
    }

    public SearchAnswer Search(SearchRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var criteria = Criteria.Of(request, Definition);
        if (request.Query is null)
        {
            return PairListing.List(Open, request, criteria, Sketcher.Quotas, _store.ScratchDirectory, cancellation);
        }

        using var pin = _epochs.Enter();
        var (query, snapshot, ownSequence) = Resolve(request.Query);
        if (ownSequence is not null)
        {
            criteria = criteria with { Filter = criteria.Filter with { Except = ownSequence } };
        }

        using var reader = _store.OpenReader();
        if (criteria.Filter.Conditions is not null)
        {
            criteria = criteria with { Filter = criteria.Filter.On(snapshot, reader.ReadAllMetadata, cancellation) };
        }

        var (hits, verified) = criteria.Label is { } key
            ? new LabelledSearch(snapshot, reader, reader.ReadAllMetadata, cancellation).Run(query, criteria, key)
            : SearchPlan.Run(snapshot, query, criteria, reader, cancellation);
        var results = Answers.Collect(
            hits.Take(criteria.K).Select(hit => Answers.ResultOf(hit, criteria, reader)),
            Sketcher.Quotas
        );
        return Answers.Of(request, criteria, results, hits.Count, started, verified);
    }

    public Comparison Compare(Query a, Query b)
    {
        using var pin = _epochs.Enter();
        return Sketcher.Compare(Resolve(a).QuerySet, Resolve(b).QuerySet);
    }

    /// <summary>
    /// The query's set, and a snapshot to search. For a stored query, the snapshot holds the version that was read, and
    /// the sequence number is that version's. The caller has pinned an epoch.
    /// </summary>
    private (QuerySet QuerySet, Snapshot Snapshot, long? Sequence) Resolve(Query query)
    {
        if (query.Content is { } content)
        {
            return (new QuerySet(Sketcher.Hash(content)), _snapshot, null);
        }

        // The store is ahead of the index for a moment after each commit.
        for (var wait = new SpinWait(); ; wait.SpinOnce())
        {
            using var reader = _store.OpenReader();
            var row = reader.Find(Key, query.Id!);
            var snapshot = _snapshot;
            if (row is null || _dropped)
            {
                throw Sketcher.NoSuchQuery(query.Id!);
            }

            if (snapshot.Find(row.Sequence, row.Size) is not null)
            {
                var set = Definition.KeepFeatures
                    ? new QuerySet(reader.ReadFeatures(row.Sequence).ToArray())
                    : new QuerySet(row.Size, row.Sketch);
                return (set, snapshot, row.Sequence);
            }

            if (wait.Count > 30_000)
            {
                throw new InvalidOperationException($"The store has row {row.Sequence}, and the index does not.");
            }
        }
    }
}

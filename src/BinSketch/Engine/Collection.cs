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
        _snapshot = Snapshot.Empty(Sketcher.Mapping);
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
        var size = Sketcher.PageSize(limit);
        using var reader = _store.OpenReader();
        var rows = reader.List(Key, after, size + 1);
        return Sketcher.Present(_dropped ? [] : rows, size);
    }

    public SearchAnswer Search(SearchRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var criteria = Criteria.Of(request, Definition);
        return (
            request.Query is { } query
                ? SearchOne(query, criteria, cancellation)
                : PairSearch.List(Open, criteria, cancellation)
        ).ToAnswer(request, criteria, started);
    }

    public Comparison Compare(Query a, Query b)
    {
        using var pin = _epochs.Enter();
        return Sketcher.Compare(Resolve(a).Probe, Resolve(b).Probe);
    }

    private Outcome SearchOne(Query query, Criteria criteria, CancellationToken cancellation)
    {
        using var pin = _epochs.Enter();
        var (probe, snapshot, own) = Resolve(query);
        using var reader = _store.OpenReader();
        var findings = new Searcher(snapshot, reader, cancellation).Find(
            probe,
            own is null ? criteria : criteria with { Filter = criteria.Filter with { Except = own } }
        );
        return new(
            [.. findings.Hits.Take(criteria.K).Select(hit => Results.Of(hit, criteria, reader))],
            findings.Hits.Count,
            findings.Complete,
            findings.Verified
        );
    }

    /// <summary>
    /// A query with a snapshot to search, which holds the very version of a stored query. Needs a pinned epoch.
    /// </summary>
    private (Probe Probe, Snapshot Snapshot, long? Sequence) Resolve(Query query)
    {
        if (query.Content is { } content)
        {
            return (new(Sketcher.Hash(content)), _snapshot, null);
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
                return (
                    Definition.KeepFeatures
                        ? new(reader.ReadFeatures(row.Sequence).ToArray())
                        : new(row.Size, row.Sketch),
                    snapshot,
                    row.Sequence
                );
            }

            if (wait.Count > 30_000)
            {
                throw new InvalidOperationException($"The store has row {row.Sequence}, and the index does not.");
            }
        }
    }
}

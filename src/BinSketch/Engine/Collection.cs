using System.Diagnostics;
using BinSketch.Analysis;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Scoring;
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
        using var pin = _epochs.Enter();
        using var reader = _store.OpenReader();
        return reader.Find(Key, id) is { } row && !_dropped
            ? Sketcher.Present(row, Definition.KeepContent ? reader.ReadContent(row.Sequence) : null)
            : null;
    }

    public DocumentPage List(string? after, int limit, bool withContent = false)
    {
        ResultDetails.CheckContent(withContent, Definition);
        using var pin = _epochs.Enter();
        using var reader = _store.OpenReader();
        var page = new PageBuilder(Sketcher, after, limit, withContent);
        while (page.Wanted > 0)
        {
            var rows = _dropped ? [] : reader.List(Key, page.After, page.Wanted);
            page.Add([.. rows.Select(row => (row, withContent ? reader.ReadContent(row.Sequence) : null))]);
        }

        return page.Build();
    }

    public SearchAnswer Search(SearchRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var criteria = Criteria.Of(request, Definition);
        ResultDetails.Check(request, Definition);
        if (request.Query is null)
        {
            return PairListing.List(Open, request, criteria, Sketcher.Quotas, _store.ScratchDirectory, cancellation);
        }

        using var pin = _epochs.Enter();
        var (query, snapshot) = Resolve(request.Query, request.Explain);
        if (query.Sequence is not null)
        {
            criteria = criteria with { Filter = criteria.Filter with { Except = query.Sequence } };
        }

        using var reader = _store.OpenReader();
        if (criteria.Filter.Conditions is not null)
        {
            criteria = criteria with { Filter = criteria.Filter.On(snapshot, reader.ReadAllMetadata, cancellation) };
        }

        if (ResultDetails.NeedsFrequencies(request, Definition))
        {
            query = query.With(CountFeatures(query, snapshot, reader, cancellation), request.Measure);
        }

        var (hits, verified) = criteria.Label is { } key
            ? new LabelledSearch(snapshot, reader, reader.ReadAllMetadata, cancellation).Run(query.Set, criteria, key)
            : SearchPlan.Run(snapshot, query.Set, criteria, reader, cancellation);
        var details = new ResultDetails(Sketcher, request, query);
        var results = Answers.Collect(criteria.Page(hits).Select(ResultOf), Sketcher.Quotas);
        return Answers.Of(request, criteria, results, hits.Count, started, verified);

        SearchResult ResultOf(Hit hit)
        {
            cancellation.ThrowIfCancellationRequested();
            var result = Answers.ResultOf(hit, criteria, reader);
            var content = details.NeedsContent ? reader.ReadContent(hit.Row.Sequence) : null;
            return details.AddTo(result, details.NeedsFeatures ? reader.ReadFeatures(hit.Row.Sequence) : [], content);
        }
    }

    public Comparison Compare(Query a, Query b, bool explain, CancellationToken cancellation)
    {
        using var pin = _epochs.Enter();
        var (first, _) = Resolve(a, explain);
        var (second, snapshot) = Resolve(b, explain);
        var comparison = Sketcher.Compare(first.Set, second.Set);
        if (!explain)
        {
            return comparison;
        }

        var (named, other) = ResultDetails.Order(first, second);
        if (snapshot.Wide is not null)
        {
            using var reader = _store.OpenReader();
            named = named.With(CountFeatures(named, snapshot, reader, cancellation), Measure.Jaccard);
        }

        return comparison with
        {
            Shared = ResultDetails.Explain(Sketcher, named, other),
        };
    }

    private static Frequencies CountFeatures(
        ResolvedQuery query,
        Snapshot snapshot,
        IFeatureReader reader,
        CancellationToken cancellation
    ) => new FrequencyCounter(snapshot, reader, cancellation).Count(query.Set.Columns);

    /// <summary>
    /// The query, and a snapshot to search. For a stored query, the snapshot holds the version that was read. The
    /// caller has pinned an epoch.
    /// </summary>
    private (ResolvedQuery Query, Snapshot Snapshot) Resolve(Query query, bool readsContent)
    {
        if (query.Content is { } content)
        {
            return (new ResolvedQuery(new QuerySet(Sketcher.Hash(content)), content), _snapshot);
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
                var kept = readsContent && Definition.KeepContent ? reader.ReadContent(row.Sequence) : null;
                return (new ResolvedQuery(set, kept?.ToContent(), row.Sequence), snapshot);
            }

            if (wait.Count > 30_000)
            {
                throw new InvalidOperationException($"The store has row {row.Sequence}, and the index does not.");
            }
        }
    }
}

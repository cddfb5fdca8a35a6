using System.Collections.Immutable;
using System.Text;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Finds the near-copies of a write that holds its collection's lock. The shards know what was there before it, and an
/// index in memory knows what it has let through itself.
/// </summary>
internal sealed class NearDuplicateFilter : IDisposable
{
    private const int QueriesPerCall = 256;

    private readonly Fanout _fanout;
    private readonly CollectionVersion _head;
    private readonly Criteria _unless;
    private readonly MemoryStore _store = new();
    private readonly Transaction _passed;
    private readonly Collection _collection;

    public NearDuplicateFilter(Fanout fanout, CollectionVersion head, Criteria skipCriteria)
    {
        _fanout = fanout;
        _head = head;
        _unless = skipCriteria;
        _passed = new(_store.BeginWrite(), ImmutableSortedDictionary<string, Collection>.Empty, stored =>
            new(stored, _store, new(), new())
        );
        _collection = _passed.Create(head.Definition);
    }

    /// <summary>For each document, its outcome if it is a near-copy, and null if it is to be stored.</summary>
    public async Task<WriteResult?[]> SiftAsync(List<SketchedDocument> documents, CancellationToken cancellation)
    {
        var stored = new List<ShardFindings>();
        var outcomes = new WriteResult?[documents.Count];
        foreach (var some in documents.Chunk(QueriesPerCall))
        {
            stored.AddRange(await AskAsync(some, _unless, cancellation));
        }

        foreach (var (index, document) in documents.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                document.Size > 0
                && Better(await NearestStoredAsync(document, stored[index], cancellation), NearestPassed(document))
                    is { } nearest
            )
            {
                var id = Encoding.UTF8.GetString(nearest.Utf8Id);
                var score = Scorer.Flip(_unless.Measure, nearest.Rank);
                outcomes[index] = _collection.Sketcher.Describe(document, WriteStatus.Duplicate) with
                {
                    DuplicateOf = id,
                    Score = score,
                };
            }
            else
            {
                _passed.Put(_collection, document with { Metadata = null, Terms = [] });
            }
        }

        return outcomes;
    }

    public void Dispose()
    {
        _passed.Store.Dispose();
        _store.Dispose();
    }

    private static ShardHit? Better(ShardHit? a, ShardHit? b) =>
        a is null || (b is not null && ShardHit.Compare(b, a) < 0) ? b : a;

    private ShardHit? NearestPassed(SketchedDocument document) =>
        _passed.Nearest(_collection, document, _unless) is { } hit
            ? new(hit.Rank, hit.Row.Utf8Id.ToArray(), 0, false, null, null, null)
            : null;

    /// <summary>
    /// The document's own id does not count, nor one that this write has replaced. If the hits are all such, it asks
    /// for more.
    /// </summary>
    private async Task<ShardHit?> NearestStoredAsync(
        SketchedDocument document,
        ShardFindings findings,
        CancellationToken cancellation
    )
    {
        for (
            var criteria = _unless;
            ;
            findings = (await AskAsync([document], criteria = criteria with { K = 8 * criteria.K }, cancellation))[0]
        )
        {
            var nearest = findings.Hits.FirstOrDefault(hit =>
                Encoding.UTF8.GetString(hit.Utf8Id) is var id
                && id != document.Id
                && _passed.Store.Find(_collection.Key, id) is null
            );
            if (nearest is not null || findings.Hits.Length < criteria.Capacity)
            {
                return nearest;
            }
        }
    }

    private async Task<ShardFindings[]> AskAsync(
        SketchedDocument[] documents,
        Criteria criteria,
        CancellationToken cancellation
    ) =>
        await _fanout.SearchAsync(
            _head,
            [
                .. documents.Select(document =>
                    ShardSearch.QueryOf(QuerySet.Of(document), criteria) with
                    {
                        SkipsEmpty = true,
                    }
                ),
            ],
            criteria.Capacity,
            cancellation
        )
        ?? throw new BinSketchException(
            ErrorKind.Unavailable,
            "This node lost its turn to write, and nothing was stored. Send the write again."
        );
}

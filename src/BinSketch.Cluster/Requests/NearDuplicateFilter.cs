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
/// Finds the near-duplicates of a write that holds its collection's lock. The shards know what was there before it, and
/// an index in memory knows what it has let through itself.
/// </summary>
internal sealed class NearDuplicateFilter : IDisposable
{
    private const int QueriesPerCall = 256;

    private readonly Fanout _fanout;
    private readonly CollectionVersion _version;
    private readonly Criteria _skipCriteria;
    private readonly MemoryStore _store = new();
    private readonly Transaction _accepted;
    private readonly Collection _collection;

    public NearDuplicateFilter(Fanout fanout, CollectionVersion version, Criteria skipCriteria)
    {
        _fanout = fanout;
        _version = version;
        _skipCriteria = skipCriteria;
        _accepted = new(_store.BeginWrite(), ImmutableSortedDictionary<string, Collection>.Empty, stored =>
            new(stored, _store, new(), new())
        );
        _collection = _accepted.Create(version.Definition);
    }

    /// <summary>For each document, its outcome if it is a near-duplicate, and null if it is to be stored.</summary>
    public async Task<WriteResult?[]> FindDuplicatesAsync(
        List<SketchedDocument> documents,
        CancellationToken cancellation
    )
    {
        var stored = new List<ShardFindings>();
        var outcomes = new WriteResult?[documents.Count];
        foreach (var some in documents.Chunk(QueriesPerCall))
        {
            stored.AddRange(await AskAsync(some, _skipCriteria, cancellation));
        }

        foreach (var (index, document) in documents.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var nearest =
                document.Size == 0
                    ? null
                    : Better(
                        await NearestStoredAsync(document, stored[index], cancellation),
                        NearestAccepted(document)
                    );
            if (nearest is not null)
            {
                var id = Encoding.UTF8.GetString(nearest.Utf8Id);
                var score = Scorer.Flip(_skipCriteria.Measure, nearest.Rank);
                outcomes[index] = _collection.Sketcher.Describe(document, WriteStatus.Duplicate) with
                {
                    DuplicateOf = id,
                    Score = score,
                };
            }
            else
            {
                _accepted.Put(_collection, document with { Metadata = null, Terms = [] });
            }
        }

        return outcomes;
    }

    public void Dispose()
    {
        _accepted.Store.Dispose();
        _store.Dispose();
    }

    private static ShardHit? Better(ShardHit? a, ShardHit? b) =>
        a is null || (b is not null && ShardHit.Compare(b, a) < 0) ? b : a;

    private ShardHit? NearestAccepted(SketchedDocument document) =>
        _accepted.Nearest(_collection, document, _skipCriteria) is { } hit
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
        var criteria = _skipCriteria;
        while (true)
        {
            var nearest = findings.Hits.FirstOrDefault(StillCounts);
            if (nearest is not null || findings.Hits.Length < criteria.Capacity)
            {
                return nearest;
            }

            criteria = criteria with { K = 8 * criteria.K };
            findings = (await AskAsync([document], criteria, cancellation))[0];
        }

        bool StillCounts(ShardHit hit)
        {
            var id = Encoding.UTF8.GetString(hit.Utf8Id);
            return id != document.Id && _accepted.Store.Find(_collection.Key, id) is null;
        }
    }

    private async Task<ShardFindings[]> AskAsync(
        SketchedDocument[] documents,
        Criteria criteria,
        CancellationToken cancellation
    )
    {
        var queries = Array.ConvertAll(documents, document =>
            ShardSearch.QueryOf(QuerySet.Of(document), criteria) with
            {
                SkipsEmpty = true,
            }
        );
        return await _fanout.SearchAsync(_version, queries, criteria.Capacity, cancellation)
            ?? throw new BinSketchException(
                ErrorKind.Unavailable,
                "This node lost its turn to write, and nothing was stored. Send the write again."
            );
    }
}

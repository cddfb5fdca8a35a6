using System.Diagnostics;
using System.Text;
using BinSketch.Analysis;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Cluster.Requests;

/// <summary>A collection of the cluster, for the reads of one request.</summary>
internal sealed class ClusterCollection(Backend backend, CollectionVersion head) : IServedCollection
{
    /// <summary>A second try is rare, and a third means that shards are starting under heavy writes.</summary>
    private const int MaxTries = 8;

    private volatile CollectionVersion _head = head;

    public long Key => _head.Key;

    public Sketcher Sketcher { get; } = new(head.Definition, backend.Quotas);

    public CollectionDefinition Definition => Sketcher.Definition;

    public async ValueTask<CollectionInfo> DescribeAsync() =>
        Sketcher.Describe(
            await AtOneVersionAsync((at, _) => backend.Fanout.DescribeAsync(at, CancellationToken.None))
        ) with
        {
            Shards = Definition.Shards,
        };

    public async ValueTask<bool> IsEmptyAsync() =>
        await backend.Postgres.UseAsync(connection => connection.IsEmptyAsync(_head));

    public async ValueTask<StoredDocument?> FindAsync(string id) =>
        await backend.Postgres.UseAsync(connection => connection.FindAsync(_head, id)) is { } row
            ? Sketcher.Present(row)
            : null;

    public async ValueTask<DocumentPage> ListAsync(string? after, int limit)
    {
        var size = Sketcher.PageSize(limit);
        return Sketcher.Present(
            await backend.Postgres.UseAsync(connection => connection.ListAsync(_head, after, size + 1)),
            size
        );
    }

    public async ValueTask<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var criteria = Criteria.Of(request, Definition);
        var outcome = request.Query is { } query
            ? await AtOneVersionAsync((at, isRetry) => SearchAsync(at, query, criteria, isRetry, cancellation))
            : PairSearch.List(() => Open(cancellation), criteria, cancellation);
        return outcome.ToAnswer(request, criteria, started);
    }

    public async ValueTask<Comparison> CompareAsync(Query a, Query b) =>
        Sketcher.Compare((await ResolveAsync(_head, a)).Probe, (await ResolveAsync(_head, b)).Probe);

    public CollectionView Open(CancellationToken cancellation) =>
        backend.Copies.Make(Definition, () => new(backend.Postgres, _head, cancellation), cancellation);

    public IExport Export(CancellationToken cancellation) =>
        backend.Exports.Open(() => new RowStream(backend.Postgres, _head, cancellation));

    private async Task<Outcome?> SearchAsync(
        CollectionVersion at,
        Query query,
        Criteria criteria,
        bool isRetry,
        CancellationToken cancellation
    )
    {
        var (probe, own, current) = await ResolveAsync(at, query);
        var search = new SpreadSearch(
            backend.Fanout,
            current,
            criteria with
            {
                Filter = criteria.Filter with { Except = own },
            },
            cancellation
        );
        if (await search.FindAsync(probe, inOneRound: isRetry) is not { } findings)
        {
            return null;
        }

        var hits = findings.Hits.Take(criteria.K).ToList();
        var metadata = hits.Where(hit => hit.HasMetadata).Select(hit => hit.Sequence).ToArray() is [_, ..] sequences
            ? await backend.Postgres.UseAsync(connection => connection.ReadMetadataAsync(sequences))
            : [];
        return new([.. hits.Select(Present)], findings.Hits.Length, findings.Complete, findings.Verified);

        SearchResult Present(ShardHit hit) =>
            new()
            {
                Id = Encoding.UTF8.GetString(hit.Utf8Id),
                Score = Scorer.Flip(criteria.Measure, hit.Rank),
                Metadata = hit.HasMetadata ? new(metadata[hit.Sequence]) : null,
                Low = hit.Low,
                High = hit.High,
                Saturated = hit.Saturated,
            };
    }

    /// <summary>A query with a head to search at, which holds the very version of a stored query.</summary>
    private async Task<(Probe Probe, long? Sequence, CollectionVersion CollectionVersion)> ResolveAsync(
        CollectionVersion at,
        Query query
    ) =>
        query.Content is { } content
            ? (new(Sketcher.Hash(content)), null, at)
            : await backend.Postgres.ReadOneMomentAsync<(Probe, long?, CollectionVersion)>(async connection =>
            {
                var (probe, sequence, created) = await connection.FindProbeAsync(at, query.Id!)
                    ?? throw Sketcher.NoSuchQuery(query.Id!);
                return (
                    probe,
                    sequence,
                    at.Shards.Any(shard => shard.Version >= created)
                        ? at
                        : Same(await connection.FindVersionAsync(Definition.Name))
                );
            });

    /// <param name="work">
    /// Takes a head, and whether this is a retry. Gives null if a shard no longer has the head's version.
    /// </param>
    private async Task<T> AtOneVersionAsync<T>(Func<CollectionVersion, bool, Task<T?>> work)
        where T : struct
    {
        for (var tries = 0; tries < MaxTries; tries++)
        {
            if (await work(_head, tries > 0) is { } result)
            {
                return result;
            }

            _head = Same(await backend.Postgres.UseAsync(connection => connection.FindVersionAsync(Definition.Name)));
        }

        throw new BinSketchException(
            ErrorKind.Unavailable,
            $"The shards of '{Definition.Name}' did not meet at one version. Try again in a few seconds."
        );
    }

    private CollectionVersion Same(CollectionVersion? current) =>
        current?.Key == Key
            ? current
            : throw new BinSketchException(
                ErrorKind.Unavailable,
                $"The collection '{Definition.Name}' was deleted or emptied during the request. Try again."
            );
}

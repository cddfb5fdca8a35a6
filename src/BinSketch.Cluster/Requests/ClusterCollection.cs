using System.Diagnostics;
using System.Text;
using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Jobs;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Cluster.Requests;

/// <summary>A collection of the cluster, for the reads of one request.</summary>
internal sealed class ClusterCollection(Backend backend, CollectionVersion version) : IServedCollection
{
    /// <summary>A second try is rare, and a third means that shards are starting under heavy writes.</summary>
    private const int MaxTries = 8;

    private volatile CollectionVersion _version = version;

    public long Key => _version.Key;

    public Sketcher Sketcher { get; } = new(version.Definition, backend.Quotas);

    public CollectionDefinition Definition => Sketcher.Definition;

    public async ValueTask<CollectionInfo> DescribeAsync()
    {
        var info = await AtOneVersionAsync(async version =>
            await backend.Fanout.DescribeAsync(version, CancellationToken.None) is { } stats
                ? Sketcher.Describe(stats)
                : null
        );
        return info with { Shards = Definition.Shards };
    }

    public async ValueTask<bool> IsEmptyAsync() =>
        await backend.Postgres.UseAsync(connection => connection.IsEmptyAsync(_version));

    public async ValueTask<StoredDocument?> FindAsync(string id) =>
        await backend.Postgres.UseAsync(connection => connection.FindAsync(_version, id)) is { } row
            ? Sketcher.Present(row)
            : null;

    public async ValueTask<DocumentPage> ListAsync(string? after, int limit)
    {
        var page = new PageBuilder(Sketcher, after, limit);
        while (page.Wanted > 0)
        {
            page.Add(
                await backend.Postgres.UseAsync(connection => connection.ListAsync(_version, page.After, page.Wanted))
            );
        }

        return page.Build();
    }

    public async ValueTask<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var criteria = Criteria.Of(request, Definition);
        if (request.Query is not { } query)
        {
            var scratch = backend.Copies.ScratchDirectory;
            return PairListing.List(OpenCopy, request, criteria, backend.Quotas, scratch, cancellation);
        }

        var findings = await AtOneVersionAsync(version => FindAsync(version, query, criteria, cancellation));
        var results = await ResultsOfAsync([.. findings.Hits.Take(criteria.K)], criteria);
        return Answers.Of(request, criteria, results, findings.Hits.Length, started, findings.Verified);

        CollectionView OpenCopy() => Open(isSecond: false, cancellation);
    }

    public async ValueTask<Comparison> CompareAsync(Query a, Query b) =>
        Sketcher.Compare((await ResolveAsync(_version, a)).QuerySet, (await ResolveAsync(_version, b)).QuerySet);

    public CollectionView Open(bool isSecond, CancellationToken cancellation) =>
        backend.Copies.Make(
            Definition,
            () => new RowStream(backend.Postgres, _version, cancellation),
            isSecond,
            cancellation
        );

    public JobSource OpenJob(IServedCollection? against, JobContext job)
    {
        var other = ((ClusterCollection?)against)?._version;
        return new PartitionedJob(this, against, job, request =>
            JobDocuments.Open(backend.Postgres, backend.Tasks, _version, other, request, job)
        );
    }

    public IExport Export(CancellationToken cancellation) =>
        backend.Exports.Open(() => new RowStream(backend.Postgres, _version, cancellation));

    private async Task<ShardFindings?> FindAsync(
        CollectionVersion version,
        Query query,
        Criteria criteria,
        CancellationToken cancellation
    )
    {
        var (querySet, ownSequence, current) = await ResolveAsync(version, query);
        var others = criteria with { Filter = criteria.Filter with { Except = ownSequence } };
        var findings = await backend.Fanout.SearchAsync(
            current,
            [ShardQuery.Of(others, querySet)],
            criteria.Capacity,
            cancellation
        );
        return findings?[0];
    }

    /// <summary>The hits with their metadata, which is read in few round trips.</summary>
    private async Task<SearchResult[]> ResultsOfAsync(ShardHit[] hits, Criteria criteria)
    {
        const int RowsPerTrip = 1024;
        Dictionary<long, byte[]> metadata = [];
        var bytes = hits.Sum(hit => (long)hit.Utf8Id.Length);
        foreach (var sequences in hits.Where(hit => hit.HasMetadata).Select(hit => hit.Sequence).Chunk(RowsPerTrip))
        {
            var rows = await backend.Postgres.UseAsync(connection => connection.ReadMetadataAsync(sequences));
            foreach (var (sequence, json) in rows)
            {
                metadata.Add(sequence, json);
                bytes += json.Length;
            }

            backend.Quotas.AdmitAnswer(bytes);
        }

        return Array.ConvertAll(hits, hit => new SearchResult
        {
            Id = Encoding.UTF8.GetString(hit.Utf8Id),
            Score = Scorer.Flip(criteria.Measure, hit.Rank),
            Metadata = hit.HasMetadata ? new(metadata[hit.Sequence]) : null,
            Low = hit.Low,
            High = hit.High,
            Saturated = hit.Saturated,
        });
    }

    /// <summary>A query with a version to search at, which holds the very version of a stored query.</summary>
    private async Task<(QuerySet QuerySet, long? Sequence, CollectionVersion Version)> ResolveAsync(
        CollectionVersion version,
        Query query
    )
    {
        if (query.Content is { } content)
        {
            return (new QuerySet(Sketcher.Hash(content)), null, version);
        }

        return await backend.Postgres.ReadOneMomentAsync(async connection =>
        {
            var stored = await connection.FindWithFeaturesAsync(version, query.Id!, readsMetadata: false);
            var (row, features, created) = stored ?? throw Sketcher.NoSuchQuery(query.Id!);
            var set = features is null ? new QuerySet(row.Size, row.Sketch) : new QuerySet(features);
            var isInVersion = version.Shards.Any(shard => shard.Version >= created);
            return (
                set,
                row.Sequence,
                isInVersion ? version : Same(await connection.FindVersionAsync(Definition.Name))
            );
        });
    }

    /// <param name="work">Takes a version. Gives null if a shard no longer has that version.</param>
    private async Task<T> AtOneVersionAsync<T>(Func<CollectionVersion, Task<T?>> work)
        where T : class
    {
        for (var tries = 0; tries < MaxTries; tries++)
        {
            if (await work(_version) is { } result)
            {
                return result;
            }

            _version = Same(
                await backend.Postgres.UseAsync(connection => connection.FindVersionAsync(Definition.Name))
            );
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

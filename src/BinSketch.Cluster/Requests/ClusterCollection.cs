using System.Diagnostics;
using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Jobs;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;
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

    public async ValueTask<StoredDocument?> FindAsync(string id)
    {
        const RowParts Parts = RowParts.Metadata | RowParts.Content;
        var found = await backend.Postgres.UseAsync(connection => connection.FindAsync(_version, id, Parts));
        return found is null ? null : Sketcher.Present(found.Row, found.Contents.Content);
    }

    public async ValueTask<DocumentPage> ListAsync(string? after, int limit, bool withContent)
    {
        ResultDetails.CheckContent(withContent, Definition);
        var page = new PageBuilder(Sketcher, after, limit, withContent);
        var parts = withContent ? RowParts.Metadata | RowParts.Content : RowParts.Metadata;
        while (page.Wanted > 0)
        {
            var rows = await backend.Postgres.UseAsync(connection =>
                connection.ListAsync(_version, page.After, page.Wanted, parts)
            );
            page.Add(rows.ConvertAll(found => (found.Row, found.Contents.Content)));
        }

        return page.Build();
    }

    public async ValueTask<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var criteria = Criteria.Of(request, Definition);
        ResultDetails.Check(request, Definition);
        if (request.Query is null)
        {
            var scratch = backend.Copies.ScratchDirectory;
            return PairListing.List(OpenCopy, request, criteria, backend.Quotas, scratch, cancellation);
        }

        var (query, findings) = await AtOneVersionAsync(version => FindAsync(version, request, criteria, cancellation));
        var reader = new ResultReader(backend, criteria, new ResultDetails(Sketcher, request, query));
        var results = await reader.ReadAsync(criteria.Page(findings.Hits), cancellation);
        return Answers.Of(request, criteria, results, findings.Hits.Length, started, findings.Verified);

        CollectionView OpenCopy() => Open(isSecond: false, withContent: false, cancellation);
    }

    public async ValueTask<Comparison> CompareAsync(Query a, Query b, bool explain, CancellationToken cancellation)
    {
        var (first, _) = await ResolveAsync(_version, a, explain);
        var (second, _) = await ResolveAsync(_version, b, explain);
        var comparison = Sketcher.Compare(first.Set, second.Set);
        if (!explain)
        {
            return comparison;
        }

        var (named, other) = ResultDetails.Order(first, second);
        if (Definition.KeepFeatures)
        {
            var features = named.Set.Features!;
            var frequencies = await AtOneVersionAsync(version =>
                backend.Fanout.CountAsync(version, features, cancellation)
            );
            named = named.With(frequencies, Measure.Jaccard);
        }

        return comparison with
        {
            Shared = ResultDetails.Explain(Sketcher, named, other),
        };
    }

    public CollectionView Open(bool isSecond, bool withContent, CancellationToken cancellation) =>
        backend.Copies.Make(
            Definition,
            () => new RowStream(backend.Postgres, _version, cancellation) { ReadsContent = withContent },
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
        backend.Exports.Open(() => new RowStream(backend.Postgres, _version, cancellation) { ReadsContent = true });

    /// <summary>Features are counted on all shards before any of them scores, and both at one version.</summary>
    private async Task<Found?> FindAsync(
        CollectionVersion version,
        SearchRequest request,
        Criteria criteria,
        CancellationToken cancellation
    )
    {
        var (query, current) = await ResolveAsync(version, request.Query!, request.Explain);
        if (ResultDetails.NeedsFrequencies(request, Definition))
        {
            if (await backend.Fanout.CountAsync(current, query.Set.Features!, cancellation) is not { } frequencies)
            {
                return null;
            }

            query = query.With(frequencies, request.Measure);
        }

        var others = criteria with { Filter = criteria.Filter with { Except = query.Sequence } };
        var findings = await backend.Fanout.SearchAsync(
            current,
            [ShardQuery.Of(others, query.Set)],
            criteria.Capacity,
            cancellation
        );
        return findings is null ? null : new Found(query, findings[0]);
    }

    /// <summary>A query with a version to search at, which holds the very version of a stored query.</summary>
    private async Task<(ResolvedQuery Query, CollectionVersion Version)> ResolveAsync(
        CollectionVersion version,
        Query query,
        bool readsContent
    )
    {
        if (query.Content is { } content)
        {
            return (new ResolvedQuery(new QuerySet(Sketcher.Hash(content)), content), version);
        }

        return await backend.Postgres.ReadOneMomentAsync(async connection =>
        {
            var parts = readsContent ? RowParts.Features | RowParts.Content : RowParts.Features;
            var stored = await connection.FindAsync(version, query.Id!, parts);
            var (row, contents, created) = stored ?? throw Sketcher.NoSuchQuery(query.Id!);
            var set = contents.Features is { } features ? new QuerySet(features) : new QuerySet(row.Size, row.Sketch);
            var isInVersion = version.Shards.Any(shard => shard.Version >= created);
            return (
                new ResolvedQuery(set, contents.Content?.ToContent(), row.Sequence),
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

    private sealed record Found(ResolvedQuery Query, ShardFindings Findings);
}

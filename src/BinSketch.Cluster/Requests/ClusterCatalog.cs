using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// The cluster's collections, and the way to change them. A write is one transaction in PostgreSQL, which the shards
/// then follow.
/// </summary>
internal sealed class ClusterCatalog(Backend backend, LocalShards local, WriteLimiter limiter) : ICatalog
{
    /// <summary>A write goes to PostgreSQL in batches of up to this size.</summary>
    private const int BatchDocuments = 2048;
    private const int BatchBytes = 8 << 20;

    /// <summary>The shards that this node holds.</summary>
    public LocalShards Local => local;

    public IEnumerable<(string Name, IndexStats IndexStats)> Held => local.ByCollection;

    public async ValueTask<IServedCollection> GetAsync(string name) => await FindAsync(name);

    public async ValueTask<CollectionInfo[]> ListAsync()
    {
        var versions = await backend.Postgres.UseAsync(connection => connection.ListVersionsAsync());
        return await Task.WhenAll(
            versions.OrderBy(version => version.Definition.Name, StringComparer.Ordinal).Select(DescribeAsync)
        );
    }

    public async Task<(CollectionInfo Info, bool Created)> PutAsync(
        string name,
        CollectionSettings settings,
        CancellationToken cancellation
    )
    {
        var definition = Definitions.Resolve(name, settings);
        var created = await CreateAsync(definition);
        if (created is not null)
        {
            return (await DescribeAsync(created), true);
        }

        var redefined = await WithWriteLockAsync(
            name,
            (connection, existing) =>
            {
                var seed = settings.Seed ?? existing.Definition.Seed;
                return connection.RedefineAsync(existing, definition with { Seed = seed }, backend.Quotas);
            },
            cancellation
        );
        return (await DescribeAsync(redefined), false);
    }

    /// <summary>Null if the name is taken.</summary>
    public Task<CollectionVersion?> CreateAsync(CollectionDefinition definition) =>
        backend.Postgres.WriteAsync(async connection =>
        {
            await connection.LockNamesAsync();
            if (await connection.FindVersionAsync(definition.Name) is not null)
            {
                return null;
            }

            var existing = await connection.CountCollectionsAsync();
            backend.Quotas.AdmitCollection(definition.SketchBits, existing + 1);
            return (CollectionVersion?)await connection.CreateAsync(definition);
        });

    public Task DeleteAsync(string name, CancellationToken cancellation) =>
        WithWriteLockAsync(
            name,
            async (connection, version) =>
            {
                await connection.DropAsync(version);
                return name == CollectionDefinition.DefaultName
                    ? await connection.CreateAsync(version.Definition)
                    : null;
            },
            cancellation
        );

    public async Task<IReadOnlyList<WriteResult>> WriteAsync(
        string collection,
        IReadOnlyList<Document> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var target = await FindAsync(collection);
            SkipSimilarWrites.Check(skipSimilar, target.Definition);
            List<WriteResult> results = [];
            var staged = new Staged(target, null, target.Sketcher.Prepare(documents), skipSimilar);
            if (await StoreAsync(staged, results.Add, cancellation))
            {
                return results;
            }
        }
    }

    public async Task<bool> RemoveAsync(string collection, string id, CancellationToken cancellation) =>
        await WithWriteLockAsync(
            collection,
            (connection, version) => connection.RemoveAsync(version, [id], cancellation),
            cancellation
        ) > 0;

    public Task<long> RemoveRangeAsync(string collection, DeleteRequest request, CancellationToken cancellation)
    {
        request.Validate();
        return WithWriteLockAsync(
            collection,
            async (connection, version) =>
                await connection.RemoveAsync(
                    version,
                    request.Ids ?? await connection.FindIdsAsync(version, request, cancellation),
                    cancellation
                ),
            cancellation
        );
    }

    public Task<StoredDocument?> PatchAsync(
        string collection,
        string id,
        Metadata? patch,
        CancellationToken cancellation
    ) =>
        WithWriteLockAsync(
            collection,
            (connection, version) => connection.PatchAsync(version, new(version.Definition, backend.Quotas), id, patch),
            cancellation
        );

    public async Task<long[]?> ImportAsync(Staged staged, CancellationToken cancellation)
    {
        var counts = new long[Enum.GetValues<WriteStatus>().Length];
        return await StoreAsync(staged, result => counts[(int)result.Status]++, cancellation) ? counts : null;
    }

    private static IEnumerable<List<SketchedDocument>> Batches(IEnumerable<SketchedDocument> documents)
    {
        List<SketchedDocument> batch = [];
        var bytes = 0L;
        foreach (var document in documents)
        {
            if (batch.Count == BatchDocuments || bytes >= BatchBytes)
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }

            batch.Add(document);
            bytes += document.Bytes;
        }

        yield return batch;
    }

    private async Task<ClusterCollection> FindAsync(string name)
    {
        var version = await backend.Postgres.UseAsync(connection => connection.FindVersionAsync(name));
        return new(backend, version ?? throw Definitions.Unknown(name));
    }

    private Task<CollectionInfo> DescribeAsync(CollectionVersion version) =>
        new ClusterCollection(backend, version).DescribeAsync().AsTask();

    /// <summary>
    /// Stores the documents in one transaction. Returns false, having stored nothing, if the collection was replaced
    /// after they were sketched.
    /// </summary>
    private Task<bool> StoreAsync(Staged staged, Action<WriteResult> report, CancellationToken cancellation) =>
        WithWriteLockAsync(
            staged.Target.Definition.Name,
            async (connection, version) =>
            {
                if (staged.Settings is { } settings)
                {
                    version = await connection.RedefineAsync(version, settings, backend.Quotas);
                }
                else if (version.Key != ((ClusterCollection)staged.Target).Key)
                {
                    return false;
                }

                var sketcher = new Sketcher(version.Definition, backend.Quotas);
                var writer = await RowWriter.BeginAsync(connection, version);
                using var filter = SkipSimilarWrites.Check(staged.SkipSimilar, version.Definition) is { } criteria
                    ? new NearDuplicateFilter(backend.Fanout, version, criteria)
                    : null;
                foreach (var batch in Batches(staged.Documents))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var skipped = filter is null
                        ? new WriteResult?[batch.Count]
                        : await filter.FindDuplicatesAsync(batch, cancellation);
                    var kept = batch.Where((_, index) => skipped[index] is null).ToList();
                    var replaced = new Queue<bool>(await writer.PutAsync(kept));
                    foreach (var (document, skip) in batch.Zip(skipped))
                    {
                        if (skip is not null)
                        {
                            report(skip);
                            continue;
                        }

                        var status = replaced.Dequeue() ? WriteStatus.Replaced : WriteStatus.Created;
                        report(sketcher.Describe(document, status));
                    }
                }

                await writer.FinishAsync();
                return true;
            },
            cancellation
        );

    /// <summary>Runs the work in a transaction that holds the collection's write lock.</summary>
    private Task<T> WithWriteLockAsync<T>(
        string name,
        Func<NpgsqlConnection, CollectionVersion, Task<T>> work,
        CancellationToken cancellation
    ) =>
        limiter.RunAsync(
            name,
            () =>
                backend.Postgres.WriteAsync(async connection =>
                {
                    var current = await connection.LockAsync(name, cancellation) ?? throw Definitions.Unknown(name);
                    return await work(connection, current);
                }),
            cancellation
        );
}

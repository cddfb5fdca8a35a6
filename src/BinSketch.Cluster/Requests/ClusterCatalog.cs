using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// The cluster's collections, and the way to change them. A write is one transaction in PostgreSQL, which the shards
/// then follow.
/// </summary>
internal sealed class ClusterCatalog(Backend backend, LocalShards local, CollectionLocks locks, SharedCommits commits)
    : ICatalog
{
    /// <summary>Saves most writes a look-up. The commit finds out if it is out of date.</summary>
    private volatile ClusterCollection? _lastWritten;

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

        var redefined = await locks.RunAsync(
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
        locks.RunAsync(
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
        if (skipSimilar is null)
        {
            return await ShareCommitAsync(collection, documents, cancellation);
        }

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
        await locks.RunAsync(
            collection,
            (connection, version) => connection.RemoveAsync(version, [id], cancellation),
            cancellation
        ) > 0;

    public Task<long> RemoveRangeAsync(string collection, DeleteRequest request, CancellationToken cancellation)
    {
        request.Validate();
        return locks.RunAsync(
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
        locks.RunAsync(
            collection,
            (connection, version) => connection.PatchAsync(version, new(version.Definition, backend.Quotas), id, patch),
            cancellation
        );

    public async Task<long[]?> ImportAsync(Staged staged, CancellationToken cancellation)
    {
        var counts = new long[Enum.GetValues<WriteStatus>().Length];
        return await StoreAsync(staged, result => counts[(int)result.Status]++, cancellation) ? counts : null;
    }

    private async Task<WriteResult[]> ShareCommitAsync(
        string name,
        IReadOnlyList<Document> documents,
        CancellationToken cancellation
    )
    {
        var remembered = _lastWritten is { } last && last.Definition.Name == name ? last : null;
        for (; ; remembered = null)
        {
            cancellation.ThrowIfCancellationRequested();
            var target = remembered ?? await FindAsync(name);
            SketchedDocument[] prepared;
            try
            {
                prepared = target.Sketcher.Prepare(documents);
            }
            catch (BinSketchException) when (remembered is not null)
            {
                // Only the current settings may refuse a document.
                continue;
            }

            if (await commits.PutAsync(name, target.Key, prepared, cancellation) is { } replaced)
            {
                _lastWritten = target;
                var statuses = replaced.Select(isReplaced => isReplaced ? WriteStatus.Replaced : WriteStatus.Created);
                return [.. prepared.Zip(statuses, target.Sketcher.Describe)];
            }
        }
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
        locks.RunAsync(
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
                foreach (var batch in RowWriter.Batches(staged.Documents))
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
}

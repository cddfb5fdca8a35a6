using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Model;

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
        var remembered = _lastWritten is { } last && last.Definition.Name == collection ? last : null;
        for (; ; remembered = null)
        {
            cancellation.ThrowIfCancellationRequested();
            var target = remembered ?? await FindAsync(collection);
            Admission write;
            try
            {
                write = Admission.OfBatch(target.Sketcher, documents, skipSimilar, cancellation);
            }
            catch (BinSketchException) when (remembered is not null)
            {
                // Only the current settings may refuse a document.
                continue;
            }

            List<WriteResult> results = [];
            var isStored = skipSimilar is null
                ? await commits.PutAsync(target.Key, write, results.Add)
                : await StoreAloneAsync(target.Key, write, results.Add);
            if (isStored)
            {
                _lastWritten = target;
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
            (connection, version) => connection.PatchAsync(version, backend.Quotas, id, patch),
            cancellation
        );

    public async Task<long[]?> ImportAsync(IServedCollection sketchedFor, Admission write)
    {
        var counts = new long[Enum.GetValues<WriteStatus>().Length];
        var key = ((ClusterCollection)sketchedFor).Key;
        return await StoreAloneAsync(key, write, result => counts[(int)result.Status]++) ? counts : null;
    }

    private async Task<ClusterCollection> FindAsync(string name)
    {
        var version = await backend.Postgres.UseAsync(connection => connection.FindVersionAsync(name));
        return new(backend, version ?? throw Definitions.Unknown(name));
    }

    private Task<CollectionInfo> DescribeAsync(CollectionVersion version) =>
        new ClusterCollection(backend, version).DescribeAsync().AsTask();

    /// <summary>
    /// Stores a write in a transaction of its own. Returns false, having stored nothing, if the collection is no longer
    /// the one with this key, for which the documents were sketched.
    /// </summary>
    private Task<bool> StoreAloneAsync(long key, Admission write, Action<WriteResult> report) =>
        locks.RunAsync(
            write.Sketcher.Definition.Name,
            async (connection, version) =>
            {
                if (version.Key != key)
                {
                    return false;
                }

                version = await connection.RedefineAsync(version, write.Sketcher.Definition, backend.Quotas);
                var writer = await RowWriter.BeginAsync(connection, version);
                using var kept = write.SkipCriteria is null
                    ? null
                    : new PendingIndex(write, backend.Copies.ScratchDirectory);
                var originals = kept is null ? null : new StoredOriginals(backend.Fanout, version, write, kept);
                foreach (var batch in RowWriter.Batches(write.Admit()))
                {
                    var skipped = originals is null ? new WriteResult?[batch.Count] : await originals.CheckAsync(batch);
                    var passed = batch.Where((_, index) => skipped[index] is null).ToList();
                    var statuses = new Queue<WriteStatus>(await writer.PutAsync(passed));
                    foreach (var (document, skip) in batch.Zip(skipped))
                    {
                        report(skip ?? write.Sketcher.Describe(document, statuses.Dequeue()));
                    }
                }

                await writer.FinishAsync();
                return true;
            },
            write.Cancellation
        );
}

using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Hosting;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// The cluster's collections, and the way to change them. A write is one transaction in PostgreSQL, which the shards
/// then follow.
/// </summary>
internal sealed class ClusterCatalog(Backend backend, LocalShards local, WriteTurns turns) : ICatalog
{
    /// <summary>A write goes to PostgreSQL in runs of up to this size.</summary>
    private const int RunDocuments = 2048;
    private const int RunBytes = 8 << 20;

    public IEnumerable<(string Name, IndexStats IndexStats)> Held => local.ByCollection;

    public async ValueTask<IServedCollection> GetAsync(string name) => await FindAsync(name);

    public async ValueTask<CollectionInfo[]> ListAsync()
    {
        var heads = await backend.Postgres.UseAsync(connection => connection.ListHeadsAsync());
        return await Task.WhenAll(
            heads.OrderBy(head => head.Definition.Name, StringComparer.Ordinal).Select(DescribeAsync)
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
        var head = created
            ?? await LockedAsync(
                name,
                (connection, existing) =>
                    connection.RedefineAsync(
                        existing,
                        definition with
                        {
                            Seed = settings.Seed ?? existing.Definition.Seed,
                        },
                        backend.Quotas
                    ),
                cancellation
            );
        return (await DescribeAsync(head), created is not null);
    }

    /// <summary>Null if the name is taken.</summary>
    public Task<CollectionVersion?> CreateAsync(CollectionDefinition definition) =>
        backend.Postgres.WriteAsync(async connection =>
        {
            await connection.LockNamesAsync();
            if (await connection.FindHeadAsync(definition.Name) is not null)
            {
                return null;
            }

            backend.Quotas.AdmitCollection(definition.SketchBits, await connection.CountCollectionsAsync() + 1);
            return (CollectionVersion?)await connection.CreateAsync(definition);
        });

    public Task DeleteAsync(string name, CancellationToken cancellation) =>
        LockedAsync(
            name,
            async (connection, head) =>
            {
                await connection.DropAsync(head);
                return name == CollectionDefinition.DefaultName ? await connection.CreateAsync(head.Definition) : null;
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
            NearCopies.Check(skipSimilar, target.Definition);
            List<WriteResult> results = [];
            if (
                await StoreAsync(
                    new(target, null, target.Sketcher.Prepare(documents), skipSimilar),
                    results.Add,
                    cancellation
                )
            )
            {
                return results;
            }
        }
    }

    public Task<bool> RemoveAsync(string collection, string id, CancellationToken cancellation) =>
        LockedAsync(
            collection,
            async (connection, head) =>
            {
                var writer = await RowWriter.BeginAsync(connection, head);
                var retired = await writer.RetireAsync([id]);
                await writer.FinishAsync();
                return retired.Count > 0;
            },
            cancellation
        );

    public async Task<long[]?> ImportAsync(Staged staged, CancellationToken cancellation)
    {
        var counts = new long[Enum.GetValues<WriteStatus>().Length];
        return await StoreAsync(staged, result => counts[(int)result.Status]++, cancellation) ? counts : null;
    }

    private static IEnumerable<List<SketchedDocument>> Runs(IEnumerable<SketchedDocument> documents)
    {
        List<SketchedDocument> run = [];
        var bytes = 0L;
        foreach (var document in documents)
        {
            if (run.Count == RunDocuments || bytes >= RunBytes)
            {
                yield return run;
                run = [];
                bytes = 0;
            }

            run.Add(document);
            bytes += document.Bytes;
        }

        yield return run;
    }

    private async Task<ClusterCollection> FindAsync(string name) =>
        new(
            backend,
            await backend.Postgres.UseAsync(connection => connection.FindHeadAsync(name))
                ?? throw Definitions.Unknown(name)
        );

    private Task<CollectionInfo> DescribeAsync(CollectionVersion head) =>
        new ClusterCollection(backend, head).DescribeAsync().AsTask();

    /// <summary>False if the collection has changed since the documents were sketched.</summary>
    private Task<bool> StoreAsync(Staged staged, Action<WriteResult> stored, CancellationToken cancellation) =>
        LockedAsync(
            staged.Target.Definition.Name,
            async (connection, head) =>
            {
                if (staged.Settings is { } settings)
                {
                    head = await connection.RedefineAsync(head, settings, backend.Quotas);
                }
                else if (head.Key != ((ClusterCollection)staged.Target).Key)
                {
                    return false;
                }

                var sketcher = new Sketcher(head.Definition, backend.Quotas);
                var writer = await RowWriter.BeginAsync(connection, head);
                using var sieve = NearCopies.Check(staged.SkipSimilar, head.Definition) is { } unless
                    ? new NearDuplicateFilter(backend.Fanout, head, unless)
                    : null;
                foreach (var run in Runs(staged.Documents))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var copies = sieve is null ? new WriteResult?[run.Count] : await sieve.SiftAsync(run, cancellation);
                    var replaced = new Queue<bool>(
                        await writer.PutAsync([.. run.Where((_, index) => copies[index] is null)])
                    );
                    foreach (var (document, copy) in run.Zip(copies))
                    {
                        stored(
                            copy
                                ?? sketcher.Describe(
                                    document,
                                    replaced.Dequeue() ? WriteStatus.Replaced : WriteStatus.Created
                                )
                        );
                    }
                }

                await writer.FinishAsync();
                return true;
            },
            cancellation
        );

    private Task<T> LockedAsync<T>(
        string name,
        Func<NpgsqlConnection, CollectionVersion, Task<T>> work,
        CancellationToken cancellation
    ) =>
        turns.RunAsync(
            name,
            () =>
                backend.Postgres.WriteAsync(async connection =>
                    await work(
                        connection,
                        await connection.LockAsync(name, cancellation) ?? throw Definitions.Unknown(name)
                    )
                ),
            cancellation
        );
}

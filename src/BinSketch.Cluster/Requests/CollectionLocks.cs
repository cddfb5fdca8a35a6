using BinSketch.Cluster.Store;
using BinSketch.Engine;
using Npgsql;

namespace BinSketch.Cluster.Requests;

/// <summary>
/// Runs work in a transaction that holds a collection's write lock. Only a few writes of a node wait for locks at a
/// time, so that they do not use up the connections that searches need.
/// </summary>
internal sealed class CollectionLocks(Postgres postgres) : IDisposable
{
    /// <summary>Two, so that the next write already waits in PostgreSQL when one commits.</summary>
    private readonly KeyedSemaphore _perCollection = new(permitsPerName: 2);
    private readonly SemaphoreSlim _total = new(8);

    public Task<T> RunAsync<T>(
        string name,
        Func<NpgsqlConnection, CollectionVersion, Task<T>> work,
        CancellationToken cancellation
    )
    {
        return _perCollection.WithPermitAsync(
            name,
            () => _total.WithPermitAsync(LockAsync, cancellation),
            cancellation
        );

        Task<T> LockAsync() =>
            postgres.WriteAsync(async connection =>
            {
                var current = await connection.LockAsync(name, cancellation) ?? throw Definitions.Unknown(name);
                return await work(connection, current);
            });
    }

    public void Dispose() => _total.Dispose();
}

using BinSketch.Cluster.Store;
using BinSketch.Engine;
using Npgsql;

namespace BinSketch.Cluster.Requests;

/// <summary>Runs work in a transaction that holds a collection's write lock.</summary>
internal sealed class CollectionLocks(Postgres postgres, WriteLimiter limiter)
{
    public Task<T> RunAsync<T>(
        string name,
        Func<NpgsqlConnection, CollectionVersion, Task<T>> work,
        CancellationToken cancellation
    ) =>
        limiter.RunAsync(
            name,
            () =>
                postgres.WriteAsync(async connection =>
                {
                    var current = await connection.LockAsync(name, cancellation) ?? throw Definitions.Unknown(name);
                    return await work(connection, current);
                }),
            cancellation
        );
}

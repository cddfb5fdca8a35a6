using System.Diagnostics;
using BinSketch.Cluster.Store;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace BinSketch.Cluster.Schema;

/// <summary>Brings a database to the current format. Any number of nodes may do so at once.</summary>
internal static class ClusterFormat
{
    /// <summary>The key of the advisory lock that serialises migrations: "BnSk" in ASCII.</summary>
    private const int MigrationLock = 0x426E536B;

    /// <summary>How long to retry, in case PostgreSQL was started at the same time as the node.</summary>
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(15);

    /// <summary>
    /// Returns the cluster's name. It is made of what pg_upgrade and a failover keep, and a restored dump or a copy
    /// under another name as a rule does not: the database's name, and the oid of a table.
    /// </summary>
    public static async Task<string> PrepareAsync(Postgres postgres, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return await postgres.UseAsync(PrepareAsync);
            }
            catch (BinSketchException error) when (error.InnerException is { } cause)
            {
                if (cause is not NpgsqlException { IsTransient: true } || clock.Elapsed > ConnectTimeout)
                {
                    throw new BinSketchException(
                        ErrorKind.Unavailable,
                        $"PostgreSQL could not be used. Check BinSketch:Cluster:Postgres. {cause.Message}"
                    );
                }
            }

            await Task.Delay(500, cancellation);
        }
    }

    private static async Task<string> PrepareAsync(NpgsqlConnection connection)
    {
        await connection.Command($"SELECT pg_advisory_lock({MigrationLock})").WithoutTimeout().ForEachAsync(_ => { });
        await using var context = new ClusterContext(connection);
        var applied = await context.Database.GetAppliedMigrationsAsync();
        var newer = applied.Except(context.Database.GetMigrations()).FirstOrDefault();
        if (newer is not null)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"The database has the migration {newer}, which this release does not know. Upgrade BinSketch."
            );
        }

        await context.Database.MigrateAsync();
        await connection.ExecuteAsync(
            "INSERT INTO cluster (key, identity) VALUES (1, $1) ON CONFLICT DO NOTHING",
            Guid.NewGuid()
        );
        await connection.ExecuteAsync($"SELECT pg_advisory_unlock({MigrationLock})");
        return await connection.ScalarAsync<string>(
            "SELECT concat_ws('-', identity, tableoid, encode(convert_to(current_database(), 'UTF8'), 'hex')) FROM "
                + "cluster"
        );
    }
}

using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>
/// A write only marks old rows as retired, and dropping a collection only frees its name, because running searches may
/// still read them. This class deletes those rows later. Each call deletes one batch, to keep transactions short, and
/// returns whether there may be more to delete.
/// </summary>
internal static class Purge
{
    private const int BatchRows = 2000;

    /// <summary>
    /// Deletes a shard's rows that were retired at or before a version. It records the highest version deleted in
    /// <c>shards.purged</c>, so that an index which is further behind reloads instead of replaying an incomplete log.
    /// </summary>
    public static async Task<bool> DeleteRetiredAsync(Postgres postgres, ShardVersion upTo)
    {
        var sql = $"""
            WITH gone AS (
              DELETE FROM documents WHERE sequence = ANY(array(
                SELECT sequence FROM documents WHERE shard = $1 AND retired <= $2 ORDER BY retired LIMIT {BatchRows}))
              RETURNING sequence, retired),
            emptied AS (DELETE FROM contents WHERE sequence = ANY(array(SELECT sequence FROM gone))),
            noted AS (
              UPDATE shards SET purged = (SELECT max(retired) FROM gone)
              WHERE key = $1 AND purged < (SELECT max(retired) FROM gone))
            SELECT count(*) FROM gone
            """;
        var deleted = await postgres.UseAsync(connection =>
            connection.Command(sql, upTo.Key, upTo.Version).WithoutTimeout().ScalarAsync<long>()
        );
        return deleted == BatchRows;
    }

    /// <summary>Deletes rows of a collection that was dropped at least the grace period ago.</summary>
    public static Task<bool> DeleteDroppedAsync(Postgres postgres, TimeSpan grace) =>
        postgres.WriteAsync(connection => DeleteDroppedAsync(connection, grace));

    private static async Task<bool> DeleteDroppedAsync(NpgsqlConnection connection, TimeSpan grace)
    {
        var due = connection.Command(
            "SELECT key FROM collections WHERE name IS NULL AND dropped <= now() - $1 LIMIT 1 FOR UPDATE SKIP LOCKED",
            grace
        );
        if (await due.ListAsync(row => row.GetInt64(0)) is not [var collection])
        {
            return false;
        }

        // Marks the shards as wholly purged first, so that no index loads a half-deleted one.
        await connection.ExecuteAsync(
            "UPDATE shards SET purged = $2 WHERE collection = $1 AND purged < $2",
            collection,
            long.MaxValue
        );
        var sql = $"""
            WITH gone AS (
              DELETE FROM documents WHERE sequence = ANY(array(
                SELECT sequence FROM shards, LATERAL (
                  SELECT sequence FROM documents WHERE shard = key LIMIT {BatchRows}) d
                WHERE collection = $1 LIMIT {BatchRows}))
              RETURNING sequence),
            emptied AS (DELETE FROM contents WHERE sequence = ANY(array(SELECT sequence FROM gone)))
            SELECT count(*) FROM gone
            """;
        var deleted = await connection.Command(sql, collection).WithoutTimeout().ScalarAsync<long>();
        if (deleted < BatchRows)
        {
            await connection.ExecuteAsync(
                "WITH parts AS (DELETE FROM shards WHERE collection = $1) DELETE FROM collections WHERE key = $1",
                collection
            );
        }

        return true;
    }
}

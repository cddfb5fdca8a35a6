using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>
/// Removes rows that nothing reads any more. Each call takes one step, and returns whether there may be more.
/// </summary>
internal static class Purge
{
    private const int StepRows = 2000;

    /// <summary>
    /// Those retired up to a version. It notes how far it went, so that a stale index which is further behind loads
    /// afresh.
    /// </summary>
    public static Task<bool> RetiredAsync(Postgres postgres, ShardVersion upTo) =>
        postgres.UseAsync(async connection =>
            await connection
                .Command(
                    $"""
                    WITH gone AS (
                      DELETE FROM documents WHERE sequence = ANY(array(SELECT sequence FROM documents WHERE shard = $1 AND retired <= $2 ORDER BY retired LIMIT {StepRows}))
                      RETURNING sequence, retired),
                    emptied AS (DELETE FROM contents WHERE sequence = ANY(array(SELECT sequence FROM gone))),
                    noted AS (UPDATE shards SET purged = (SELECT max(retired) FROM gone) WHERE key = $1 AND purged < (SELECT max(retired) FROM gone))
                    SELECT count(*) FROM gone
                    """,
                    upTo.Key,
                    upTo.Version
                )
                .Patient()
                .ListAsync(row => row.GetInt64(0))
                is [StepRows]
        );

    /// <summary>Those of a collection that was dropped long enough ago.</summary>
    public static Task<bool> DroppedAsync(Postgres postgres, TimeSpan grace) =>
        postgres.WriteAsync(connection => DroppedAsync(connection, grace));

    private static async Task<bool> DroppedAsync(NpgsqlConnection connection, TimeSpan grace)
    {
        var due = connection.Command(
            "SELECT key FROM collections WHERE name IS NULL AND dropped <= now() - $1 LIMIT 1 FOR UPDATE SKIP LOCKED",
            grace
        );
        if (await due.ListAsync(row => row.GetInt64(0)) is not [var collection])
        {
            return false;
        }

        // No index may take what is left of a shard for all of it.
        await connection.ExecuteAsync(
            "UPDATE shards SET purged = $2 WHERE collection = $1 AND purged < $2",
            collection,
            long.MaxValue
        );
        var rows = await connection
            .Command(
                $"""
                WITH gone AS (
                  DELETE FROM documents WHERE sequence = ANY(array(
                    SELECT sequence FROM shards, LATERAL (SELECT sequence FROM documents WHERE shard = key LIMIT {StepRows}) d WHERE collection = $1 LIMIT {StepRows}))
                  RETURNING sequence),
                emptied AS (DELETE FROM contents WHERE sequence = ANY(array(SELECT sequence FROM gone)))
                SELECT count(*) FROM gone
                """,
                collection
            )
            .Patient()
            .ListAsync(row => row.GetInt64(0));
        if (rows[0] < StepRows)
        {
            await connection.ExecuteAsync(
                "WITH parts AS (DELETE FROM shards WHERE collection = $1) DELETE FROM collections WHERE key = $1",
                collection
            );
        }

        return true;
    }
}

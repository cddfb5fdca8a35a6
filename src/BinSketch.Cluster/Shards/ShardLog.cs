using BinSketch.Cluster.Store;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Shards;

/// <summary>A shard's rows, read as the log of its changes. The connection must see one moment.</summary>
internal sealed class ShardLog(NpgsqlConnection connection, long shard, CancellationToken cancellation)
{
    /// <summary>
    /// The collection's settings, and the version up to which rows may be purged. Null once the shard is gone.
    /// </summary>
    public async Task<(CollectionDefinition Definition, long Purged)?> DescribeAsync()
    {
        const string Sql =
            "SELECT definition, purged FROM shards s JOIN collections c ON c.key = s.collection WHERE s.key = $1";
        var rows = await connection
            .Command(Sql, shard)
            .ListAsync(row => (CollectionRows.ReadDefinition(row.GetString(0)), row.GetInt64(1)), cancellation);
        return rows.Count == 1 ? rows[0] : null;
    }

    /// <summary>False for a version that the database has lost, as to a restore.</summary>
    public Task<bool> HasAsync(long version) =>
        connection.ScalarAsync<bool>(
            """
            SELECT EXISTS (SELECT FROM documents WHERE shard = $1 AND created = $2)
                OR EXISTS (SELECT FROM documents WHERE shard = $1 AND retired = $2)
              OR (SELECT purged FROM shards WHERE key = $1) = $2
            """,
            shard,
            version
        );

    /// <summary>Adds the documents that the shard had at a version, without their features.</summary>
    public Task LoadAsync(SnapshotBuilder builder, long version) =>
        connection
            .Command(
                """
                SELECT created, sequence, size, id, sketch, terms FROM documents
                WHERE shard = $1 AND created <= $2 AND coalesce(retired > $2, true) ORDER BY created, sequence
                """,
                shard,
                version
            )
            .WithoutTimeout()
            .ForEachAsync(row => Add(builder, row, features: null), cancellation);

    /// <summary>
    /// Applies the changes after one version, up to and with another, and tells of each version as the builder reaches
    /// it.
    /// </summary>
    public async Task ReplayAsync(SnapshotBuilder builder, long after, long upTo, Action<long> reached)
    {
        // A version may retire a row of its own, so the row is stored first.
        var current = after;
        await connection
            .Command(
                """
                SELECT *, CASE WHEN step = 0 THEN (SELECT features FROM contents c WHERE c.sequence = d.sequence) END
                FROM (
                  SELECT created, sequence, size, id, sketch, terms, 0 AS step
                  FROM documents WHERE shard = $1 AND created > $2 AND created <= $3
                  UNION ALL SELECT retired, sequence, size, NULL, NULL, NULL, 1
                  FROM documents WHERE shard = $1 AND retired > $2 AND retired <= $3) d
                ORDER BY 1, 2, 7
                """,
                shard,
                after,
                upTo
            )
            .WithoutTimeout()
            .ForEachAsync(Apply, cancellation);
        reached(current);

        void Apply(NpgsqlDataReader row)
        {
            if (row.GetInt64(0) != current && current != after)
            {
                reached(current);
            }

            current = row.GetInt64(0);
            if (row.IsDBNull(3))
            {
                builder.Remove(row.GetInt64(1), row.GetInt32(2));
            }
            else
            {
                Add(builder, row, row.HashesOrNull(7));
            }
        }
    }

    private static void Add(SnapshotBuilder builder, NpgsqlDataReader row, ulong[]? features) =>
        builder.Add(
            new IndexRow(row.GetInt64(1), row.Bytes(3), row.GetInt32(2), row.Bytes(4), Hashes.Decode(row.Bytes(5))),
            features
        );
}

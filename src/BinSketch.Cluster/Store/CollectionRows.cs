using System.Text.Json;
using System.Text.Json.Serialization;
using BinSketch.Engine;
using BinSketch.Model;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>The statements on <c>collections</c> and <c>shards</c>.</summary>
internal static class CollectionRows
{
    private const int DefaultShards = 12;

    /// <summary>One statement, and so one moment.</summary>
    private const string Heads = """
        SELECT c.key, c.definition, s.keys, s.versions FROM collections c, LATERAL (
          SELECT array_agg(key ORDER BY number) AS keys, array_agg(version ORDER BY number) AS versions FROM shards WHERE collection = c.key) s
        """;

    /// <summary>The names of a definition's properties are part of the stored format.</summary>
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    public static async Task<CollectionVersion?> FindHeadAsync(this NpgsqlConnection connection, string name) =>
        CanBeStored(name)
            ? (await connection.Command($"{Heads} WHERE c.name = $1", name).ListAsync(ReadHead)).SingleOrDefault()
            : null;

    public static Task<List<CollectionVersion>> ListHeadsAsync(this NpgsqlConnection connection) =>
        connection.Command($"{Heads} WHERE c.name IS NOT NULL").ListAsync(ReadHead);

    /// <summary>
    /// Waits for the right to write, which lasts to the end of the transaction. Null if the collection is gone.
    /// </summary>
    public static async Task<CollectionVersion?> LockAsync(
        this NpgsqlConnection connection,
        string name,
        CancellationToken cancellation
    )
    {
        // A collection that was emptied while this waited has a new row, which only a new statement can see.
        while (CanBeStored(name))
        {
            var locked = await connection
                .Command("SELECT key FROM collections WHERE name = $1 FOR UPDATE", name)
                .Patient()
                .ListAsync(row => row.GetInt64(0), cancellation);
            var head = await connection.FindHeadAsync(name);
            if (head is null || locked.Contains(head.Key))
            {
                return head;
            }
        }

        return null;
    }

    /// <summary>Waits for the right to add a name, which lasts to the end of the transaction.</summary>
    public static Task LockNamesAsync(this NpgsqlConnection connection) =>
        connection.ExecuteAsync("SELECT 1 FROM cluster FOR UPDATE");

    public static Task<int> CountCollectionsAsync(this NpgsqlConnection connection) =>
        connection.ScalarAsync<int>("SELECT count(name)::int FROM collections");

    public static async Task<CollectionVersion> CreateAsync(
        this NpgsqlConnection connection,
        CollectionDefinition definition
    )
    {
        definition = definition with { Shards = definition.Shards ?? DefaultShards };
        await connection.ExecuteAsync(
            """
            WITH added AS (INSERT INTO collections (name, definition) VALUES ($1, $2) RETURNING key)
            INSERT INTO shards (collection, number, version, purged) SELECT key, number, 0, 0 FROM added, generate_series(0, $3 - 1) number
            """,
            definition.Name,
            JsonSerializer.Serialize(definition, Json),
            definition.Shards.Value
        );
        return (await connection.FindHeadAsync(definition.Name))!;
    }

    /// <summary>Frees the name. The rows stay until they are purged.</summary>
    public static Task<int> DropAsync(this NpgsqlConnection connection, CollectionVersion head) =>
        connection.ExecuteAsync(
            "UPDATE collections SET name = NULL, dropped = clock_timestamp() WHERE key = $1",
            head.Key
        );

    /// <summary>
    /// The locked collection under these settings: itself if it has them, or a new one in its place if it is empty.
    /// </summary>
    public static async Task<CollectionVersion> RedefineAsync(
        this NpgsqlConnection connection,
        CollectionVersion head,
        CollectionDefinition definition,
        Quotas quotas
    )
    {
        definition = definition with { Shards = definition.Shards ?? head.Shards.Length };
        List<string> differences =
        [
            .. Definitions.Differences(head.Definition, definition),
            .. definition.Shards == head.Shards.Length ? [] : new[] { "shards" },
        ];
        if (differences.Count == 0)
        {
            return head;
        }

        if (!await connection.IsEmptyAsync(head))
        {
            throw Definitions.Conflict(definition.Name, differences);
        }

        quotas.AdmitCollection(definition.SketchBits, collections: 1);
        await connection.DropAsync(head);
        return await connection.CreateAsync(definition);
    }

    public static CollectionDefinition ReadDefinition(string json)
    {
        var definition = JsonSerializer.Deserialize<CollectionDefinition>(json, Json)!;
        Definitions.RequireKnownMapping(definition);
        return definition;
    }

    private static bool CanBeStored(string name) => !name.Any(c => c == 0 || char.IsSurrogate(c));

    private static CollectionVersion ReadHead(NpgsqlDataReader row) =>
        new(
            row.GetInt64(0),
            ReadDefinition(row.GetString(1)),
            [
                .. row.GetFieldValue<long[]>(2)
                    .Zip(row.GetFieldValue<long[]>(3), (key, version) => new ShardVersion(key, version)),
            ]
        );
}

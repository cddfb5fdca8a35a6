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

    /// <summary>A single statement, so that all shards' versions come from one snapshot of the database.</summary>
    private const string SelectVersions = """
        SELECT c.key, c.definition, s.keys, s.versions FROM collections c, LATERAL (
          SELECT array_agg(key ORDER BY number) AS keys, array_agg(version ORDER BY number) AS versions
          FROM shards WHERE collection = c.key) s
        """;

    /// <summary>The names of a definition's properties are part of the stored format.</summary>
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    /// <summary>The collection's current version, or null if there is no such collection.</summary>
    public static async Task<CollectionVersion?> FindVersionAsync(this NpgsqlConnection connection, string name)
    {
        if (!CanBeStored(name))
        {
            return null;
        }

        var versions = await connection.Command($"{SelectVersions} WHERE c.name = $1", name).ListAsync(ReadVersion);
        return versions.SingleOrDefault();
    }

    public static Task<List<CollectionVersion>> ListVersionsAsync(this NpgsqlConnection connection) =>
        connection.Command($"{SelectVersions} WHERE c.name IS NOT NULL").ListAsync(ReadVersion);

    /// <summary>
    /// Takes the collection's write lock until the transaction ends, and returns its current version, or null if there
    /// is no such collection.
    /// </summary>
    public static async Task<CollectionVersion?> LockAsync(
        this NpgsqlConnection connection,
        string name,
        CancellationToken cancellation
    )
    {
        if (!CanBeStored(name))
        {
            return null;
        }

        // A collection that was emptied during the wait has a new row, which only a new statement can see and lock.
        while (true)
        {
            var locked = await connection
                .Command("SELECT key FROM collections WHERE name = $1 FOR UPDATE", name)
                .WithoutTimeout()
                .ListAsync(row => row.GetInt64(0), cancellation);
            var current = await connection.FindVersionAsync(name);
            if (current is null || locked.Contains(current.Key))
            {
                return current;
            }
        }
    }

    /// <summary>Takes the lock for creating collections until the transaction ends.</summary>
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
            INSERT INTO shards (collection, number, version, purged)
            SELECT key, number, 0, 0 FROM added, generate_series(0, $3 - 1) number
            """,
            definition.Name,
            WriteDefinition(definition),
            definition.Shards.Value
        );
        return (await connection.FindVersionAsync(definition.Name))!;
    }

    /// <summary>Frees the name. The rows stay until they are purged.</summary>
    public static Task<int> DropAsync(this NpgsqlConnection connection, CollectionVersion current) =>
        connection.ExecuteAsync(
            "UPDATE collections SET name = NULL, dropped = clock_timestamp() WHERE key = $1",
            current.Key
        );

    /// <summary>
    /// Gives a locked collection these settings. If they differ from its own, an empty collection is replaced by a new
    /// one, and any other is refused.
    /// </summary>
    public static async Task<CollectionVersion> RedefineAsync(
        this NpgsqlConnection connection,
        CollectionVersion current,
        CollectionDefinition definition,
        Quotas quotas
    )
    {
        definition = definition with { Shards = definition.Shards ?? current.Shards.Length };
        List<string> differences = [.. Definitions.Differences(current.Definition, definition)];
        if (definition.Shards != current.Shards.Length)
        {
            differences.Add("shards");
        }

        if (differences.Count == 0)
        {
            return current;
        }

        if (!await connection.IsEmptyAsync(current))
        {
            throw Definitions.Conflict(definition.Name, differences);
        }

        quotas.AdmitCollection(definition.SketchBits, collections: 1);
        await connection.DropAsync(current);
        return await connection.CreateAsync(definition);
    }

    public static string WriteDefinition(CollectionDefinition definition) => JsonSerializer.Serialize(definition, Json);

    public static CollectionDefinition ReadDefinition(string json)
    {
        var definition = JsonSerializer.Deserialize<CollectionDefinition>(json, Json)!;
        Definitions.RequireKnownMapping(definition);
        return definition;
    }

    /// <summary>PostgreSQL refuses a NUL or a lone surrogate in text, and no valid name has either.</summary>
    private static bool CanBeStored(string name) => !name.Any(c => c == 0 || char.IsSurrogate(c));

    private static CollectionVersion ReadVersion(NpgsqlDataReader row)
    {
        var keys = row.GetFieldValue<long[]>(2);
        var versions = row.GetFieldValue<long[]>(3);
        var shards = keys.Zip(versions, (key, version) => new ShardVersion(key, version));
        return new(row.GetInt64(0), ReadDefinition(row.GetString(1)), [.. shards]);
    }
}

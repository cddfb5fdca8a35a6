using System.Text;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Changes the documents of a locked collection. All its changes have one version.</summary>
internal sealed class RowWriter(NpgsqlConnection connection, CollectionVersion collection, long version)
{
    private readonly HashSet<long> _changedShards = [];

    /// <summary>
    /// Chooses the write's version. Versions follow the database's clock, so that a version which was lost by restoring
    /// a backup is never used again.
    /// </summary>
    public static async Task<RowWriter> BeginAsync(NpgsqlConnection connection, CollectionVersion collection)
    {
        var latest = collection.Shards.Max(shard => shard.Version);
        var microseconds = await connection.ScalarAsync<long>(
            "SELECT (extract(epoch FROM clock_timestamp()) * 1000000)::bigint"
        );
        return new(connection, collection, Math.Max(latest + 1, microseconds));
    }

    /// <summary>
    /// Returns whether each document replaced another. Of several with the same id, the last is stored, at the place of
    /// the first in the order of arrival.
    /// </summary>
    public async Task<bool[]> PutAsync(IReadOnlyList<SketchedDocument> documents)
    {
        var arrivals = await RetireAsync(documents.Select(document => document.Id).Distinct());
        var sequences = await connection.ScalarAsync<long[]>(
            "SELECT array(SELECT nextval('row_numbers') FROM generate_series(1, $1))",
            documents.Count
        );
        var replaced = new bool[documents.Count];
        var lastIndexById = new Dictionary<string, int>();
        foreach (var (index, document) in documents.Index())
        {
            var isNew = arrivals.TryAdd(document.Id, sequences[index]);
            replaced[index] = !isNew;
            lastIndexById[document.Id] = index;
        }

        List<object[]> documentRows = [];
        foreach (var index in lastIndexById.Values.Order())
        {
            var document = documents[index];
            var id = Encoding.UTF8.GetBytes(document.Id);
            var shard = collection.ShardOf(id);
            var arrival = arrivals[document.Id];
            var terms = Hashes.Encode(document.Terms);
            _changedShards.Add(shard);
            documentRows.Add([
                sequences[index],
                collection.Key,
                shard,
                id,
                arrival,
                version,
                document.Size,
                document.Sketch,
                terms,
            ]);
        }

        var contentRows = lastIndexById
            .Values.Order()
            .Where(index => documents[index] is not { Metadata: null, Features: null })
            .Select(index => ToContentRow(sequences[index], documents[index]));
        await CopyAsync(
            "documents (sequence, collection, shard, id, arrival, created, size, sketch, terms)",
            documentRows
        );
        await CopyAsync("contents (sequence, metadata, features)", contentRows);
        return replaced;
    }

    /// <summary>
    /// Marks the documents with these ids as retired. Returns the arrival number of each that existed.
    /// </summary>
    public async Task<Dictionary<string, long>> RetireAsync(IEnumerable<string> ids)
    {
        Dictionary<string, long> arrivals = [];
        await connection
            .Command(
                """
                UPDATE documents SET retired = $3 WHERE sequence = ANY(array(
                  SELECT (SELECT sequence FROM documents WHERE collection = $1 AND id = wanted AND retired IS NULL)
                  FROM unnest($2) wanted))
                RETURNING id, arrival, shard
                """,
                collection.Key,
                ids.Select(Encoding.UTF8.GetBytes).ToArray(),
                version
            )
            .ForEachAsync(row =>
            {
                arrivals.Add(Encoding.UTF8.GetString(row.Bytes(0)), row.GetInt64(1));
                _changedShards.Add(row.GetInt64(2));
            });
        return arrivals;
    }

    /// <summary>
    /// Advances the versions of the changed shards, so that every search after the commit sees this write.
    /// </summary>
    public Task FinishAsync() =>
        connection.ExecuteAsync(
            "UPDATE shards SET version = $1 WHERE key = ANY($2)",
            version,
            _changedShards.ToArray()
        );

    private static object[] ToContentRow(long sequence, SketchedDocument document)
    {
        object metadata = document.Metadata is null ? DBNull.Value : document.Metadata;
        object features = document.Features is null ? DBNull.Value : Hashes.Encode(document.Features);
        return [sequence, metadata, features];
    }

    private async Task CopyAsync(string table, IEnumerable<object[]> rows)
    {
        await using var copy = await connection.BeginBinaryImportAsync($"COPY {table} FROM STDIN (FORMAT BINARY)");
        foreach (var row in rows)
        {
            await copy.WriteRowAsync(CancellationToken.None, row);
        }

        await copy.CompleteAsync();
    }
}

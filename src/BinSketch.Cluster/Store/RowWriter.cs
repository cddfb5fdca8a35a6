using System.Text;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Changes the documents of a locked collection. All its changes have one version.</summary>
internal sealed class RowWriter(NpgsqlConnection connection, CollectionVersion collection, long version)
{
    /// <summary>A write goes to PostgreSQL in batches of up to this size.</summary>
    private const int BatchDocuments = 2048;
    private const int BatchBytes = 8 << 20;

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

    public static IEnumerable<List<SketchedDocument>> Batches(IEnumerable<SketchedDocument> documents)
    {
        List<SketchedDocument> batch = [];
        var bytes = 0L;
        foreach (var document in documents)
        {
            if (batch.Count == BatchDocuments || bytes >= BatchBytes)
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }

            batch.Add(document);
            bytes += document.Bytes;
        }

        yield return batch;
    }

    /// <summary>
    /// Returns whether each document was created or replaced another. Of several with the same id, the last is stored,
    /// with the arrival number of the first.
    /// </summary>
    public async Task<WriteStatus[]> PutAsync(IReadOnlyList<SketchedDocument> documents)
    {
        var arrivals = await RetireAsync(documents.Select(document => document.Id).Distinct());
        var sequences = await connection.ScalarAsync<long[]>(
            "SELECT array(SELECT nextval('row_numbers') FROM generate_series(1, $1))",
            documents.Count
        );
        var statuses = new WriteStatus[documents.Count];
        var lastIndexById = new Dictionary<string, int>();
        foreach (var (index, document) in documents.Index())
        {
            var isNew = arrivals.TryAdd(document.Id, sequences[index]);
            statuses[index] = isNew ? WriteStatus.Created : WriteStatus.Replaced;
            lastIndexById[document.Id] = index;
        }

        int[] stored = [.. lastIndexById.Values.Order()];
        await CopyAsync(
            "documents (sequence, collection, shard, id, arrival, created, size, sketch, terms)",
            stored,
            WriteDocument
        );
        var withContent = stored.Where(index =>
            documents[index] is not { Metadata: null, Features: null, Content: null }
        );
        await CopyAsync("contents (sequence, metadata, features, content)", withContent, WriteContent);
        return statuses;

        void WriteDocument(CopyBuffer row, int index)
        {
            var document = documents[index];
            var id = Encoding.UTF8.GetBytes(document.Id);
            var shard = collection.ShardOf(id);
            _changedShards.Add(shard);
            row.Start(columns: 9).Add(sequences[index]).Add(collection.Key).Add(shard).Add(id);
            row.Add(arrivals[document.Id]).Add(version).Add(document.Size).Add(document.Sketch).Add(document.Terms);
        }

        void WriteContent(CopyBuffer row, int index)
        {
            var document = documents[index];
            row.Start(columns: 4).Add(sequences[index]).Add(document.Metadata).Add(document.Features);
            row.Add(document.Content?.Packed);
        }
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

    /// <summary>Sends the rows in pieces, so that PostgreSQL stores the first while the rest are written.</summary>
    private async Task CopyAsync(string table, IEnumerable<int> rows, Action<CopyBuffer, int> write)
    {
        const int PieceBytes = 64 << 10;
        var buffer = new CopyBuffer();
        await using var copy = await connection.BeginRawBinaryCopyAsync($"COPY {table} FROM STDIN (FORMAT BINARY)");
        foreach (var row in rows)
        {
            write(buffer, row);
            if (buffer.Length >= PieceBytes)
            {
                await buffer.MoveToAsync(copy);
            }
        }

        buffer.End();
        await buffer.MoveToAsync(copy);
    }
}

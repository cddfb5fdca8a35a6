using System.Text;
using BinSketch.Store;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Changes the documents of a locked collection. All its changes have one version.</summary>
internal sealed class RowWriter(NpgsqlConnection connection, CollectionVersion head, long version)
{
    private readonly HashSet<long> _changedShards = [];

    /// <summary>
    /// Versions follow the database's clock, so that one which a restore has undone is never given out again.
    /// </summary>
    public static async Task<RowWriter> BeginAsync(NpgsqlConnection connection, CollectionVersion head) =>
        new(
            connection,
            head,
            Math.Max(
                head.Shards.Max(shard => shard.Version) + 1,
                await connection.ScalarAsync<long>("SELECT (extract(epoch FROM clock_timestamp()) * 1000000)::bigint")
            )
        );

    /// <summary>
    /// Returns whether each document replaced another. Of two with the same id, the last wins and the first's arrival
    /// stays.
    /// </summary>
    public async Task<bool[]> PutAsync(IReadOnlyList<SketchedDocument> documents)
    {
        var arrivals = await RetireAsync(documents.Select(document => document.Id).Distinct());
        var sequences = await connection.ScalarAsync<long[]>(
            "SELECT array(SELECT nextval('row_numbers') FROM generate_series(1, $1))",
            documents.Count
        );
        var replaced = new bool[documents.Count];
        var last = new Dictionary<string, int>();
        foreach (var (index, document) in documents.Index())
        {
            replaced[index] = !arrivals.TryAdd(document.Id, sequences[index]);
            last[document.Id] = index;
        }

        var rows = last
            .Values.Order()
            .Select(index => (Sequence: sequences[index], Document: documents[index]))
            .ToList();
        await CopyAsync(
            "documents (sequence, collection, shard, id, arrival, created, size, sketch, terms)",
            rows.Select(row =>
            {
                var document = row.Document;
                var id = Encoding.UTF8.GetBytes(row.Document.Id);
                var shard = head.ShardOf(id);
                _changedShards.Add(shard);
                return new object[]
                {
                    row.Sequence,
                    head.Key,
                    shard,
                    id,
                    arrivals[document.Id],
                    version,
                    document.Size,
                    document.Sketch,
                    Hashes.Encode(document.Terms),
                };
            })
        );
        await CopyAsync(
            "contents (sequence, metadata, features)",
            rows.Where(row => row.Document is not { Metadata: null, Features: null })
                .Select(row =>
                    new object[]
                    {
                        row.Sequence,
                        (object?)row.Document.Metadata ?? DBNull.Value,
                        row.Document.Features is { } features ? Hashes.Encode(features) : DBNull.Value,
                    }
                )
        );
        return replaced;
    }

    /// <summary>Returns the arrivals of the ids that were there.</summary>
    public async Task<Dictionary<string, long>> RetireAsync(IEnumerable<string> ids)
    {
        Dictionary<string, long> arrivals = [];
        await connection
            .Command(
                """
                UPDATE documents SET retired = $3 WHERE sequence = ANY(array(
                  SELECT (SELECT sequence FROM documents WHERE collection = $1 AND id = wanted AND retired IS NULL) FROM unnest($2) wanted))
                RETURNING id, arrival, shard
                """,
                head.Key,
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

    /// <summary>Moves the fences: after the commit, no shard answers without these changes.</summary>
    public Task FinishAsync() =>
        connection.ExecuteAsync(
            "UPDATE shards SET version = $1 WHERE key = ANY($2)",
            version,
            _changedShards.ToArray()
        );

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

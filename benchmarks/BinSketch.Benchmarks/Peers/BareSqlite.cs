using System.Runtime.InteropServices;
using BinSketch.Sqlite;
using BinSketch.Store;
using Microsoft.Data.Sqlite;

namespace BinSketch.Benchmarks.Peers;

/// <summary>SQLite through Microsoft.Data.Sqlite, with the store's page size and durability and nothing else.</summary>
internal static class BareSqlite
{
    /// <summary>Reads every row of the sketch table, and returns the bytes of the sketches.</summary>
    public static long ReadSketches(string folder)
    {
        using var connection = Open(Path.Combine(folder, SqliteStore.FileName), "PRAGMA mmap_size = 1000000000000");
        using var command = new SqliteCommand("SELECT sequence, id, size, sketch FROM documents", connection);
        using var rows = command.ExecuteReader();
        var bytes = 0L;
        while (rows.Read())
        {
            // Every column is read, as a load would.
            _ = rows.GetInt64(0);
            _ = rows.GetString(1);
            _ = rows.GetInt32(2);
            bytes += rows.GetFieldValue<byte[]>(3).Length;
        }

        return bytes;
    }

    /// <summary>Appends to one table that has no index, a transaction for each batch.</summary>
    public static void Insert(string folder, IEnumerable<SketchedDocument[]> batches)
    {
        using var connection = Open(
            Path.Combine(folder, "bare.db"),
            "PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; "
                + "CREATE TABLE documents (id TEXT, sketch BLOB, features BLOB)"
        );
        using var command = new SqliteCommand("INSERT INTO documents VALUES ($id, $sketch, $features)", connection);
        var parameters = command.Parameters;
        var id = parameters.Add("$id", SqliteType.Text);
        var sketch = parameters.Add("$sketch", SqliteType.Blob);
        var features = parameters.Add("$features", SqliteType.Blob);
        foreach (var batch in batches)
        {
            using var transaction = connection.BeginTransaction();
            command.Transaction = transaction;
            foreach (var document in batch)
            {
                id.Value = document.Id;
                sketch.Value = document.Sketch;
                features.Value = MemoryMarshal.AsBytes(document.Features.AsSpan()).ToArray();
                command.ExecuteNonQuery();
            }

            transaction.Commit();
        }
    }

    private static SqliteConnection Open(string path, string setUp)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
        );
        connection.Open();
        using var command = new SqliteCommand(setUp, connection);
        command.ExecuteNonQuery();
        return connection;
    }
}

using BinSketch.Sqlite.Connections;

namespace BinSketch.Sqlite;

/// <summary>Copies of a database that is in use.</summary>
internal static class Backups
{
    private const string Prefix = "backup-in-progress-";

    /// <summary>
    /// Copies a consistent snapshot of the database to a temporary file, which is deleted when the stream is closed.
    /// </summary>
    public static FileStream Make(string dataDirectory, CancellationToken cancellation)
    {
        var directory = Path.GetFullPath(dataDirectory);
        var path = Path.Combine(directory, $"{Prefix}{Guid.NewGuid():N}");
        try
        {
            using (var source = Connection.OpenForReading(Path.Combine(directory, SqliteStore.FileName)))
            using (var target = Connection.OpenForWriting(path))
            {
                target.Execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
                source.CopyTo(target, cancellation);
            }

            return new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Removes the copies of a process that died. The caller holds the directory's lock.</summary>
    public static void RemoveUnfinished(string dataDirectory) =>
        Array.ForEach(Directory.GetFiles(dataDirectory, $"{Prefix}*"), File.Delete);
}

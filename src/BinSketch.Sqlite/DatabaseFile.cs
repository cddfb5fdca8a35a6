using System.Buffers.Binary;
using BinSketch.Sqlite.Connections;
using BinSketch.Sqlite.Schema;

namespace BinSketch.Sqlite;

/// <summary>
/// What must hold of the file before SQLite opens it. SQLite takes an empty file for a new database, and missing bytes
/// for zeros.
/// </summary>
internal static class DatabaseFile
{
    private const int HeaderBytes = 100;

    /// <summary>
    /// Whether a service has run in the directory. Ask before taking its lock, which leaves such a sign.
    /// </summary>
    public static bool WasUsed(string directory) =>
        File.Exists(Path.Combine(directory, DirectoryLock.FileName))
        || Directory.Exists(Path.Combine(directory, "index"));

    /// <summary>Whether committed writes may be in the write-ahead log, and not yet in the file.</summary>
    public static bool HasLog(string path) => new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 };

    /// <summary>Says how the file's length shows that data is lost; null if it does not.</summary>
    public static string? FindLoss(string path, bool wasUsed)
    {
        var length = File.Exists(path) ? new FileInfo(path).Length : -1;
        if (length <= 0)
        {
            return HasLog(path) || (length == 0 && wasUsed)
                ? $"{Path.GetFileName(path)} is empty or missing in a directory that was used before (to start "
                    + "anew, empty the directory)"
                : null;
        }

        // With a log, the file may rightly lack its last pages.
        return !HasLog(path) && length < StatedLength(path) ? "its end is cut off" : null;
    }

    /// <summary>
    /// Makes a new database under another name first, so that no interrupted start leaves an empty file.
    /// </summary>
    public static void CreateIfMissing(string path)
    {
        if (File.Exists(path))
        {
            return;
        }

        var unfinished = $"{path}.new";
        File.Delete(unfinished);
        using (var connection = Connection.OpenForWriting(unfinished))
        {
            connection.Execute("PRAGMA journal_mode = OFF");
            DatabaseFormat.Mark(connection);
        }

        File.Move(unfinished, path);
    }

    /// <summary>The pages that SQLite's header counts, in bytes; 0 if the file has no such header.</summary>
    private static long StatedLength(string path)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        var read = RandomAccess.Read(file, header, 0);
        if (!header.StartsWith("SQLite format 3\0"u8))
        {
            return "SQLite format 3\0"u8.StartsWith(header[..read]) ? HeaderBytes : 0;
        }

        return Math.Max(
            HeaderBytes,
            (long)BinaryPrimitives.ReadUInt16BigEndian(header[16..])
                * BinaryPrimitives.ReadUInt32BigEndian(header[28..])
        );
    }
}

using BinSketch.Sqlite.Connections;

namespace BinSketch.Sqlite;

/// <summary>
/// Keeps a second store out of a data directory: it would hand out the same sequence numbers, and purge rows that the
/// first one's searches still read. The system frees the lock when the process ends, however it ends.
/// </summary>
internal static class DirectoryLock
{
    public const string FileName = "binsketch.lock";

    /// <summary>
    /// For a reader, which needs no write access and leaves no file behind. Null where no store has ever been open.
    /// </summary>
    public static IDisposable? TakeIfMade(string directory)
    {
        var path = Path.Combine(directory, FileName);
        try
        {
            return File.Exists(path) ? File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read) : null;
        }
        catch (IOException error)
        {
            throw InUse(directory, error);
        }
    }

    /// <summary>Creates the directory if need be. Disposing the result frees the lock.</summary>
    public static IDisposable Take(string directory)
    {
        var path = Path.Combine(directory, FileName);
        try
        {
            Directory.CreateDirectory(directory);
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw InUse(directory, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw StoreErrors.Unavailable(
                $"The data directory '{directory}' cannot be written: "
                    + $"{error.Message} Give this user write access, or choose another directory.",
                error
            );
        }
    }

    private static BinSketchException InUse(string directory, IOException error) =>
        StoreErrors.Unavailable(
            $"The data directory '{directory}' is in use, or cannot be locked: "
                + $"{error.Message} Stop any other BinSketch that uses it, or choose another directory.",
            error
        );
}

using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace BinSketch.Sqlite.Connections;

/// <summary>Turns SQLite's failures into errors that name the cause and the fix.</summary>
internal static class StoreErrors
{
    /// <summary>Returns the exception to throw. A failure that no operator could fix is returned unchanged.</summary>
    public static Exception Translate(SqliteException error, string path) =>
        (error.SqliteErrorCode & 0xFF) switch
        {
            raw.SQLITE_FULL => Unavailable(
                "The disk that holds the data directory is full. Free some space, then try again.",
                error
            ),
            raw.SQLITE_IOERR => Unavailable(
                "The database file could not be read or written. "
                    + "Check the data directory's disk, its free space and its quota, then try again.",
                error
            ),
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED or raw.SQLITE_PROTOCOL => Unavailable(
                "Another program has locked the database file. Close that program or let it finish, then try again.",
                error
            ),
            raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM => Unavailable(
                "The database file cannot be opened for writing. Give this user write access to the data "
                    + "directory and its files, and check the limit on open files.",
                error
            ),
            raw.SQLITE_CORRUPT => Damaged("a page cannot be read", error),
            raw.SQLITE_NOTADB => NotOurFormat(path, error),
            _ => error,
        };

    /// <summary>The error for a file that is not a BinSketch database.</summary>
    public static BinSketchException NotOurFormat(string path, Exception? cause = null) =>
        new(
            ErrorKind.Conflict,
            $"'{path}' is not a BinSketch database, or is damaged. "
                + "Restore a backup, move it away, or choose another data directory.",
            cause
        );

    public static BinSketchException Damaged(string how, Exception? cause = null) =>
        Unavailable(
            $"The database file is damaged: {how}. Restore a backup, or see what is lost and save the rest with "
                + "'binsketch check'.",
            cause
        );

    public static BinSketchException Unavailable(string message, Exception? cause = null) =>
        new(ErrorKind.Unavailable, message, cause);
}

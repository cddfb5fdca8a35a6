using BinSketch.Sqlite.Connections;
using Microsoft.EntityFrameworkCore;

namespace BinSketch.Sqlite.Schema;

/// <summary>Recognises a database file, and brings it to the current format.</summary>
internal static class DatabaseFormat
{
    /// <summary>"BnSk" in ASCII.</summary>
    public const int ApplicationId = 0x426E536B;

    /// <summary>
    /// The number of migrations, kept in <c>user_version</c>. A current file opens without a write, even on a full
    /// disk.
    /// </summary>
    public const int Version = 2;

    /// <summary>
    /// The largest file that gets an integrity check. Checking a larger one would take longer than loading it, and
    /// loading reads the sketches' pages anyway.
    /// </summary>
    private const long MaxCheckedBytes = 256 << 20;

    /// <summary>
    /// Checks and migrates the file, or throws and leaves it unchanged. The caller holds the directory's lock.
    /// </summary>
    public static void Prepare(Connection connection)
    {
        var application = connection.ReadInt64("PRAGMA application_id");
        var isNew = application == 0 && connection.ReadInt64("SELECT count(*) FROM sqlite_schema") == 0;
        if (!isNew && application != ApplicationId)
        {
            throw StoreErrors.NotOurFormat(connection.Path);
        }

        var version = connection.ReadInt64("PRAGMA user_version");
        if (version > Version)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                $"'{connection.Path}' has format version {version}, and this release reads up to {Version}. "
                    + "Upgrade BinSketch."
            );
        }

        if (
            !isNew
            && new FileInfo(connection.Path).Length <= MaxCheckedBytes
            && connection.ReadInt64("SELECT count(*) FROM pragma_quick_check WHERE quick_check != 'ok'") > 0
        )
        {
            throw StoreErrors.Damaged();
        }

        if (isNew)
        {
            // The first write fixes the page size. The application id is set before any table is made, so a file
            // from an interrupted first start is still recognised as ours.
            connection.Execute($"PRAGMA page_size = 8192; PRAGMA application_id = {ApplicationId}");
        }

        connection.Execute("PRAGMA journal_mode = WAL");
        if (version < Version)
        {
            // EF would wait for ever on the lock of a process that died while it migrated.
            connection.Execute("DROP TABLE IF EXISTS __EFMigrationsLock");
            connection.WithContext(context =>
            {
                context.Database.Migrate();
                return true;
            });
            connection.Execute($"PRAGMA user_version = {Version}");
        }
    }
}

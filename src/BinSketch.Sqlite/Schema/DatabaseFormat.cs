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
    public const int Version = 3;

    private const string ViewsOfFormatOne = """
        CREATE TEMP VIEW collections AS
            SELECT *, 0 text_fold_accents, 0 text_symbols, 0 keep_content, NULL checksum FROM main.collections;
        CREATE TEMP VIEW documents AS SELECT *, NULL checksum, NULL metadata_checksum FROM main.documents;
        CREATE TEMP VIEW contents AS SELECT *, NULL checksum FROM main.contents
        """;

    private const string ViewsOfFormatTwo =
        "CREATE TEMP VIEW collections AS SELECT *, 0 keep_content FROM main.collections";

    /// <summary>
    /// The largest file that gets an integrity check. Checking a larger one would take longer than loading it, and
    /// loading reads the sketches' pages anyway.
    /// </summary>
    private const long MaxCheckedBytes = 256 << 20;

    /// <summary>
    /// Gives an empty file its page size and application id, by which it is known even before it has tables.
    /// </summary>
    public static void Mark(Connection connection) =>
        connection.Execute($"PRAGMA page_size = 8192; PRAGMA application_id = {ApplicationId}");

    /// <summary>Throws if the file is another program's, or from a later release.</summary>
    public static long VersionOf(Connection connection)
    {
        if (connection.ReadInt64("PRAGMA application_id") != ApplicationId)
        {
            throw StoreErrors.NotOurFormat(connection.Path);
        }

        var version = connection.ReadInt64("PRAGMA user_version");
        return version <= Version
            ? version
            : throw new BinSketchException(
                ErrorKind.Conflict,
                $"'{connection.Path}' has format version {version}, and this release reads up to {Version}. "
                    + "Upgrade BinSketch."
            );
    }

    /// <summary>Lets the current statements read a file of an earlier format without changing it.</summary>
    public static void ViewAsCurrent(Connection connection)
    {
        var version = VersionOf(connection);
        if (version is 1 or 2)
        {
            connection.Execute(version == 1 ? ViewsOfFormatOne : ViewsOfFormatTwo);
        }
    }

    /// <summary>
    /// Checks and migrates the file, or throws and leaves it unchanged. The caller holds the directory's lock.
    /// </summary>
    public static void Prepare(Connection connection)
    {
        if (
            connection.ReadInt64("PRAGMA application_id") == 0
            && connection.ReadInt64("SELECT count(*) FROM sqlite_schema") == 0
        )
        {
            Mark(connection);
        }

        var version = VersionOf(connection);
        if (
            new FileInfo(connection.Path).Length <= MaxCheckedBytes
            && connection.ReadInt64("SELECT count(*) FROM pragma_quick_check WHERE quick_check != 'ok'") > 0
        )
        {
            throw StoreErrors.Damaged("some of its pages do not fit together");
        }

        connection.Execute("PRAGMA journal_mode = WAL");
        if (version < Version)
        {
            // EF would wait for ever on the lock of a process that died while it migrated.
            connection.Execute("DROP TABLE IF EXISTS __EFMigrationsLock");
            connection.WithContext(context =>
            {
                context.Database.Migrate();
                context
                    .Collections.Where(row => row.Checksum == null)
                    .ToList()
                    .ForEach(row => row.Checksum = row.ExpectedChecksum());
                return context.SaveChanges();
            });
            connection.Execute($"PRAGMA user_version = {Version}");
        }

        if (!connection.ReadCollections().TrueForAll(row => row.IsSound))
        {
            throw StoreErrors.Damaged("a collection's settings are not as they were written");
        }
    }
}

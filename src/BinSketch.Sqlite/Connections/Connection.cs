using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace BinSketch.Sqlite.Connections;

/// <summary>
/// A connection and its prepared statements, for one thread at a time. Any failure undoes the open transaction.
/// </summary>
internal sealed class Connection : IDisposable
{
    /// <summary>
    /// The pragmas of a connection that writes. <c>synchronous = FULL</c> flushes the write-ahead log at every commit,
    /// so an acknowledged write survives a power cut. It is set explicitly because the default depends on the build. On
    /// macOS only <c>fullfsync</c> reaches the disk itself.
    /// </summary>
    public const string WriterSettings =
        CommonSettings
        + "PRAGMA cache_size = -8192; PRAGMA journal_size_limit = 33554432; PRAGMA wal_autocheckpoint = 3072";

    // Nothing is mapped into memory, as a fault of the disk would then kill the process.
    // Negative cache sizes are KiB. Readers need little, as they share the operating system's page cache.
    private const string ReaderSettings = CommonSettings + "PRAGMA cache_size = -512; PRAGMA query_only = ON";

    private const string CommonSettings =
        "PRAGMA busy_timeout = 3000; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY;"
        + "PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON; PRAGMA mmap_size = 0;";

    private readonly SqliteConnection _connection;
    private readonly sqlite3 _handle;
    private readonly sqlite3_stmt?[] _statements = new sqlite3_stmt?[Sql.Count];

    /// <param name="path">The database file.</param>
    /// <param name="mode">Whether it is written.</param>
    /// <param name="settings">The pragmas.</param>
    /// <param name="parameters">Those of SQLite's URIs; null for none.</param>
    private Connection(string path, SqliteOpenMode mode, string settings, string? parameters = null)
    {
        Path = path;
        _connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = parameters is null ? path : $"file:{Uri.EscapeDataString(path)}?{parameters}",
                Mode = mode,
                Pooling = false,
                DefaultTimeout = 3,
            }.ToString()
        );
        try
        {
            _connection.Open();
            _handle = _connection.Handle!;
            Execute(settings);
        }
        catch (SqliteException error)
        {
            Dispose();
            throw StoreErrors.Translate(error, path);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The same connection as ADO.NET sees it, for EF Core.</summary>
    public SqliteConnection DbConnection => _connection;

    public HashCodec Hashes { get; } = new();

    public bool InTransaction => raw.sqlite3_get_autocommit(_handle) == 0;

    /// <summary>The number of rows that the last statement changed.</summary>
    public int Changes => raw.sqlite3_changes(_handle);

    public static Connection OpenForWriting(string path) => new(path, SqliteOpenMode.ReadWriteCreate, WriterSettings);

    public static Connection OpenForReading(string path) => new(path, SqliteOpenMode.ReadWrite, ReaderSettings);

    /// <summary>
    /// For a file that may be damaged, and that nothing else has open. It makes and changes no file, so the folder may
    /// be read-only. It reads nothing until it is asked to.
    /// </summary>
    /// <param name="path">The database file.</param>
    /// <param name="hasLog">Whether there is a write-ahead log, whose commits are then read too.</param>
    public static Connection OpenForChecking(string path, bool hasLog)
    {
        const string Settings = "PRAGMA temp_store = MEMORY;";
        if (!hasLog)
        {
            return new(path, SqliteOpenMode.ReadOnly, Settings, "immutable=1");
        }

        // SQLite ignores the log of an immutable file. With an exclusive lock, it keeps the log's index in memory
        // instead of in a file. A file that is open only for reading cannot be locked so, hence the VFS without locks.
        var withoutLocks = OperatingSystem.IsWindows() ? "vfs=win32-none" : "vfs=unix-none";
        var connection = new Connection(
            path,
            SqliteOpenMode.ReadOnly,
            $"PRAGMA locking_mode = EXCLUSIVE; {Settings}",
            withoutLocks
        );
        raw.sqlite3_db_config(connection._handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _);
        return connection;
    }

    /// <summary>Starts a run of the statement, which is prepared at its first use on this connection.</summary>
    /// <param name="sql">The statement.</param>
    /// <param name="integers">The values of its first parameters.</param>
    public Statement Start(Sql sql, params ReadOnlySpan<long> integers)
    {
        ref var prepared = ref _statements[sql.Slot];
        prepared ??= Prepare(sql.Text);
        var statement = new Statement(this, prepared);
        for (var index = 0; index < integers.Length; index++)
        {
            statement.Bind(index + 1, integers[index]);
        }

        return statement;
    }

    /// <summary>Runs a statement with integer parameters, and returns whether it gave a row.</summary>
    public bool Run(Sql sql, params ReadOnlySpan<long> integers)
    {
        using var statement = Start(sql, integers);
        return statement.Step();
    }

    public void Execute(string sql) => Check(raw.sqlite3_exec(_handle, sql));

    public long ReadInt64(string sql)
    {
        using var handle = Prepare(sql);
        using var statement = new Statement(this, handle);
        return statement.Step() ? statement.GetInt64(0) : throw new InvalidOperationException($"No row from: {sql}");
    }

    /// <summary>
    /// Copies every page within one read transaction, so concurrent writes neither appear in the copy nor restart it.
    /// </summary>
    public void CopyTo(Connection target, CancellationToken cancellation)
    {
        const int PagesPerStep = 2048;
        Execute("BEGIN; SELECT count(*) FROM sqlite_schema");
        int code;
        using (var backup = raw.sqlite3_backup_init(target._handle, "main", _handle, "main"))
        {
            code = raw.sqlite3_backup_step(backup, PagesPerStep);
            while (code == raw.SQLITE_OK)
            {
                cancellation.ThrowIfCancellationRequested();
                code = raw.sqlite3_backup_step(backup, PagesPerStep);
            }
        }

        target.Check(code == raw.SQLITE_DONE ? raw.SQLITE_OK : code);
    }

    /// <summary>
    /// Keeps a rejected file unchanged. Closing would otherwise checkpoint a write-ahead log that a crash has left.
    /// </summary>
    public void SkipCheckpointOnClose()
    {
        const int NoCheckpointOnClose = 1006;
        if (new FileInfo($"{Path}-wal") is { Exists: true, Length: > 0 })
        {
            raw.sqlite3_db_config(_handle, NoCheckpointOnClose, 1, out _);
        }
    }

    /// <summary>Rolls back the open transaction, if there is one. Never throws.</summary>
    public void Rollback()
    {
        if (InTransaction)
        {
            raw.sqlite3_exec(_handle, "ROLLBACK");
        }
    }

    /// <summary>
    /// Moves what it can of the write-ahead log into the file without waiting. What stays in the log is still durable.
    /// </summary>
    public void Checkpoint() => raw.sqlite3_exec(_handle, "PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");

    /// <summary>
    /// Checkpoints if enough pages have been written. The threshold is well below <c>wal_autocheckpoint</c>, so that a
    /// commit rarely has to pay for a checkpoint.
    /// </summary>
    public void CheckpointIfDue()
    {
        const int DuePages = 512;
        raw.sqlite3_db_status(_handle, raw.SQLITE_DBSTATUS_CACHE_WRITE, out var written, out _, 0);
        if (written >= DuePages)
        {
            raw.sqlite3_db_status(_handle, raw.SQLITE_DBSTATUS_CACHE_WRITE, out _, out _, resetFlg: 1);
            raw.sqlite3_exec(_handle, "PRAGMA wal_checkpoint(PASSIVE)");
        }
    }

    public void Check(int code)
    {
        if (code != raw.SQLITE_OK)
        {
            throw Fail(code);
        }
    }

    /// <summary>Undoes the transaction, and returns the exception to throw.</summary>
    public Exception Fail(int code)
    {
        var error = new SqliteException(
            raw.sqlite3_errmsg(_handle).utf8_to_string(),
            code,
            raw.sqlite3_extended_errcode(_handle)
        );
        Rollback();
        return StoreErrors.Translate(error, Path);
    }

    public void Dispose()
    {
        foreach (var statement in _statements)
        {
            statement?.Dispose();
        }

        _connection.Dispose();
    }

    private sqlite3_stmt Prepare(string sql)
    {
        var code = raw.sqlite3_prepare_v2(_handle, sql, out var statement);
        if (code == raw.SQLITE_ERROR)
        {
            // The statements are fixed, so it is the file that lacks what they name.
            throw StoreErrors.Damaged("its tables are not as they were made", Fail(code));
        }

        Check(code);
        return statement;
    }
}

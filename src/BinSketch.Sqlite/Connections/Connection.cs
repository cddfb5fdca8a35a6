using BinSketch.Sqlite.Schema;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using SQLitePCL;

namespace BinSketch.Sqlite.Connections;

/// <summary>
/// A connection and its prepared statements, for one thread at a time. Any failure undoes the open transaction.
/// </summary>
internal sealed class Connection : IDisposable
{
    private const string CommonSettings =
        "PRAGMA busy_timeout = 3000; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY;";

    // Negative cache sizes are KiB. Readers need little, as they share the system's cache.
    private const string WriterSettings =
        "PRAGMA cache_size = -8192; PRAGMA journal_size_limit = 33554432; PRAGMA wal_autocheckpoint = 3072";
    private const string ReaderSettings = "PRAGMA cache_size = -512; PRAGMA query_only = ON";

    private readonly SqliteConnection _connection;
    private readonly sqlite3 _handle;
    private readonly sqlite3_stmt?[] _statements = new sqlite3_stmt?[Sql.Count];
    private bool _isMapped;

    private Connection(string path, SqliteOpenMode mode, string settings)
    {
        Path = path;
        _connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = mode,
                Pooling = false,
                DefaultTimeout = 3,
            }.ToString()
        );
        try
        {
            _connection.Open();
            _handle = _connection.Handle!;
            Execute(CommonSettings + settings);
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

    public HashCodec Hashes { get; } = new();

    public bool InTransaction => raw.sqlite3_get_autocommit(_handle) == 0;

    /// <summary>The number of rows that the last statement changed.</summary>
    public int Changes => raw.sqlite3_changes(_handle);

    public static Connection OpenForWriting(string path) => new(path, SqliteOpenMode.ReadWriteCreate, WriterSettings);

    public static Connection OpenForReading(string path) => new(path, SqliteOpenMode.ReadWrite, ReaderSettings);

    /// <summary>Whether to read the file through a memory mapping. Only between transactions.</summary>
    public void SetMapped(bool isMapped)
    {
        if (_isMapped != isMapped)
        {
            raw.sqlite3_exec(_handle, $"PRAGMA mmap_size = {(isMapped ? 1L << 40 : 0)}");
            _isMapped = isMapped;
        }
    }

    public Statement Start(Sql sql) => new(this, _statements[sql.Slot] ??= Prepare(sql.Text));

    /// <summary>Runs a statement with integer parameters, and returns whether it gave a row.</summary>
    public bool Run(Sql sql, params ReadOnlySpan<long> parameters)
    {
        using var statement = Start(sql);
        for (var i = 0; i < parameters.Length; i++)
        {
            statement.Bind(i + 1, parameters[i]);
        }

        return statement.Step();
    }

    public void Execute(string sql) => Check(raw.sqlite3_exec(_handle, sql));

    public long ReadInt64(string sql)
    {
        using var handle = Prepare(sql);
        using var statement = new Statement(this, handle);
        return statement.Step() ? statement.GetInt64(0) : throw new InvalidOperationException($"No row from: {sql}");
    }

    /// <summary>Runs EF Core on this connection, inside its open transaction if there is one.</summary>
    public T WithContext<T>(Func<StoreContext, T> work)
    {
        try
        {
            using var context = new StoreContext(_connection);
            return work(context);
        }
        catch (Exception error)
            when ((error is DbUpdateException ? error.InnerException : error) is SqliteException cause)
        {
            Rollback();
            throw StoreErrors.Translate(cause, Path);
        }
    }

    /// <summary>
    /// Copies every page within one read transaction, so that writes meanwhile neither show nor restart it.
    /// </summary>
    public void CopyTo(Connection target, CancellationToken cancellation)
    {
        const int PagesPerStep = 2048;
        Execute("BEGIN; SELECT count(*) FROM sqlite_schema");
        int code;
        using (var backup = raw.sqlite3_backup_init(target._handle, "main", _handle, "main"))
        {
            while ((code = raw.sqlite3_backup_step(backup, PagesPerStep)) == raw.SQLITE_OK)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }

        target.Check(code == raw.SQLITE_DONE ? raw.SQLITE_OK : code);
    }

    /// <summary>For a file that is refused: closing would otherwise move a log that a crash has left into it.</summary>
    public void LeaveUntouched()
    {
        const int NoCheckpointOnClose = 1006;
        if (new FileInfo($"{Path}-wal") is { Exists: true, Length: > 0 })
        {
            raw.sqlite3_db_config(_handle, NoCheckpointOnClose, 1, out _);
        }
    }

    /// <summary>Never throws, and does nothing where SQLite has rolled back by itself.</summary>
    public void Rollback()
    {
        if (InTransaction)
        {
            raw.sqlite3_exec(_handle, "ROLLBACK");
        }
    }

    /// <summary>Moves what it can of the log into the file without waiting. What stays in the log is as safe.</summary>
    public void Checkpoint() => raw.sqlite3_exec(_handle, "PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");

    /// <summary>Comes well before the checkpoint that a commit would make by itself.</summary>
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
        Check(raw.sqlite3_prepare_v2(_handle, sql, out var statement));
        return statement;
    }
}

using BinSketch.Sqlite.Connections;
using BinSketch.Sqlite.Schema;
using BinSketch.Store;

namespace BinSketch.Sqlite;

/// <summary>The store in one SQLite file: one connection that writes, and a pool that reads.</summary>
internal sealed class SqliteStore : IDocumentStore
{
    public const string FileName = "binsketch.db";

    private readonly Lock _gate = new();
    private readonly IDisposable _directoryLock;
    private readonly Connection _connection;
    private readonly ReaderPool _readers;
    private long _lastSequence;
    private bool _writing;
    private bool _disposed;
    private Action<long>? _stamped;

    private SqliteStore(IDisposable directoryLock, Connection connection)
    {
        _directoryLock = directoryLock;
        _connection = connection;
        _readers = new ReaderPool(connection.Path, maxIdle: Math.Max(64, 8 * Environment.ProcessorCount));
        _lastSequence = connection.ReadInt64("SELECT coalesce(max(sequence), 0) FROM documents");
    }

    public string CacheDirectory => Path.Combine(ScratchDirectory, "index");

    public string ScratchDirectory => Path.GetDirectoryName(_connection.Path)!;

    public long? StampAtOpening { get; private init; }

    public string? WarningAfterClose =>
        DatabaseFile.HasLog(_connection.Path)
            ? $"Some writes are only in '{_connection.Path}-wal', as the disk is full or another program has the "
                + $"database open. No data is lost, but keep that file: a copy of {FileName} alone would be damaged."
            : null;

    /// <summary>
    /// Opens the store of a directory, creating both if need be. A directory has one open store at a time.
    /// </summary>
    public static SqliteStore Open(string dataDirectory)
    {
        var directory = Path.GetFullPath(dataDirectory);
        var path = Path.Combine(directory, FileName);
        var wasUsed = DatabaseFile.WasUsed(directory);
        var directoryLock = DirectoryLock.Take(directory);
        Connection? connection = null;
        try
        {
            if (DatabaseFile.FindLoss(path, wasUsed) is { } loss)
            {
                throw StoreErrors.Damaged(loss);
            }

            var stamp = FileStamp.Of(path);
            DatabaseFile.CreateIfMissing(path);
            connection = Connection.OpenForWriting(path);
            DatabaseFormat.Prepare(connection);
            var store = new SqliteStore(directoryLock, connection) { StampAtOpening = stamp };
            StartupPurge.Purge(store, connection);
            Backups.RemoveUnfinished(directory);
            return store;
        }
        catch
        {
            connection?.SkipCheckpointOnClose();
            connection?.Dispose();
            directoryLock.Dispose();
            throw;
        }
    }

    public IReadOnlyList<StoredCollection> ReadCollections()
    {
        using var reader = new SqliteReader(_readers);
        var rows = reader.GetConnection().ReadCollections();
        return [.. rows.Where(row => row.Name is not null).Select(row => row.ToStored())];
    }

    public void Load(IRowSink sink)
    {
        using var reader = new SqliteReader(_readers);
        var connection = reader.GetConnection();
        if (LoadRows(connection, sink) != DigestOfIndex(connection))
        {
            throw StoreErrors.Damaged("its rows and its list of ids differ");
        }
    }

    public IStoreReader OpenReader() => new SqliteReader(_readers);

    public IStoreWriter BeginWrite()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (_writing)
            {
                throw new InvalidOperationException("A transaction is already open. Commit or dispose it first.");
            }

            _connection.Rollback();
            _connection.Run(Sql.BeginWrite);
            _writing = true;
            return new SqliteWriter(this, _connection);
        }
    }

    public void Tidy()
    {
        lock (_gate)
        {
            if (!_disposed && !_writing)
            {
                _connection.CheckpointIfDue();
            }
        }
    }

    public void ReserveSequences(long last) => _lastSequence = Math.Max(_lastSequence, last);

    public void Close(Action<long> stamped)
    {
        _stamped = stamped;
        Dispose();
    }

    /// <summary>Closes the store. An open reader or writer keeps its connection until it is disposed itself.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (!_disposed)
            {
                _disposed = true;
                _readers.Dispose();
                CloseIfDisposedAndIdle();
            }
        }
    }

    /// <summary>Allocates a sequence number for the open transaction. A rollback does not free it for reuse.</summary>
    internal long NextSequence() => ++_lastSequence;

    internal void EndWrite()
    {
        lock (_gate)
        {
            _writing = false;

            CloseIfDisposedAndIdle();
        }
    }

    /// <summary>Returns a digest of the rows' keys, in which their order plays no part.</summary>
    private static long LoadRows(Connection connection, IRowSink sink)
    {
        var digest = 0L;
        using var rows = connection.Start(Sql.Load);
        while (rows.Step())
        {
            RowChecks.Document(rows);
            var row = new IndexRow(
                rows.GetInt64(0),
                rows.GetBytes(2),
                rows.GetInt32(3),
                rows.GetBytes(4),
                connection.Hashes.Decode(rows.GetBytes(6))
            );
            sink.Add(rows.GetInt64(5), row);
            digest ^= DigestOf(row.Sequence, rows.GetInt64(5), row.Id);
        }

        return digest;
    }

    private static long DigestOfIndex(Connection connection)
    {
        var digest = 0L;
        using var entries = connection.Start(Sql.IndexOfIds);
        while (entries.Step())
        {
            digest ^= DigestOf(entries.GetInt64(0), entries.GetInt64(1), entries.GetBytes(2));
        }

        return digest;
    }

    private static long DigestOf(long sequence, long collection, ReadOnlySpan<byte> id) =>
        Checksums.Of(id, sequence ^ (collection << 44));

    private void CloseIfDisposedAndIdle()
    {
        if (_disposed && !_writing)
        {
            _connection.Checkpoint();
            _connection.Dispose();
            if (_stamped is not null && FileStamp.Of(_connection.Path) is { } stamp)
            {
                _stamped(stamp);
            }

            _directoryLock.Dispose();
        }
    }
}

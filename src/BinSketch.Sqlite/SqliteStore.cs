using BinSketch.Sqlite.Connections;
using BinSketch.Sqlite.Schema;
using BinSketch.Store;
using Microsoft.EntityFrameworkCore;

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
        _readers = new ReaderPool(
            connection.Path,
            Math.Max(64, 4 * Environment.ProcessorCount),
            TimeSpan.FromSeconds(30)
        );
        _lastSequence = connection.ReadInt64("SELECT coalesce(max(sequence), 0) FROM documents");
    }

    public string CacheDirectory => Path.Combine(ScratchDirectory, "index");

    public string ScratchDirectory => Path.GetDirectoryName(_connection.Path)!;

    public long? StampAtOpening { get; private init; }

    /// <summary>
    /// Opens the store of a directory, creating both if need be. A directory has one open store at a time.
    /// </summary>
    public static SqliteStore Open(string dataDirectory)
    {
        var directory = Path.GetFullPath(dataDirectory);
        var directoryLock = DirectoryLock.Take(directory);
        Connection? connection = null;
        try
        {
            var stamp = FileStamp.Of(Path.Combine(directory, FileName));
            connection = Connection.OpenForWriting(Path.Combine(directory, FileName));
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
        var connection = _readers.Rent();
        try
        {
            return connection
                .WithContext(context =>
                    context.Collections.AsNoTracking().Where(row => row.Name != null).OrderBy(row => row.Key).ToList()
                )
                .ConvertAll(row => row.ToStored());
        }
        finally
        {
            _readers.Return(connection);
        }
    }

    public void Load(IRowSink sink)
    {
        var connection = _readers.Rent();
        try
        {
            using var rows = connection.Start(Sql.Load);
            while (rows.Step())
            {
                var terms = connection.Hashes.Decode(rows.GetBytes(5));
                sink.Add(
                    rows.GetInt64(0),
                    new IndexRow(rows.GetInt64(1), rows.GetBytes(2), rows.GetInt32(3), rows.GetBytes(4), terms)
                );
            }
        }
        finally
        {
            _readers.Return(connection);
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
            _readers.NotifyWrite();
            CloseIfDisposedAndIdle();
        }
    }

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

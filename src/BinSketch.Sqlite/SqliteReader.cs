using BinSketch.Sqlite.Connections;

namespace BinSketch.Sqlite;

/// <summary>
/// Rents a connection at its first look-up. Look-ups share a read transaction, so that they need not each take the file
/// locks. An open transaction keeps the write-ahead log from being checkpointed, so it is renewed after a fixed number
/// of look-ups or a fixed time.
/// </summary>
internal sealed class SqliteReader(ReaderPool pool) : StoreReaderBase
{
    public const int LookUpsPerTransaction = 4096;
    private const int MillisecondsPerTransaction = 250;

    private Connection? _connection;
    private int _lookUpsLeft;
    private long _renewAt;
    private bool _disposed;

    public override void Dispose()
    {
        _disposed = true;
        var connection = Interlocked.Exchange(ref _connection, null);
        if (connection is not null)
        {
            pool.Return(connection);
        }
    }

    public override Connection GetConnection()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _connection ??= pool.Rent();
        if (_lookUpsLeft == 0 || Environment.TickCount64 >= _renewAt)
        {
            TryRenewTransaction();
        }

        _lookUpsLeft--;
        return _connection;
    }

    protected override bool TryRenewTransaction()
    {
        _connection!.Rollback();
        _connection.Run(Sql.BeginRead);
        _lookUpsLeft = LookUpsPerTransaction;
        _renewAt = Environment.TickCount64 + MillisecondsPerTransaction;
        return true;
    }
}

using BinSketch.Sqlite.Connections;

namespace BinSketch.Sqlite;

/// <summary>
/// Rents a connection at its first look-up. Look-ups share a read transaction, which saves each of them the file locks.
/// An open transaction keeps the log from being checkpointed, so it is renewed once it is well used or old.
/// </summary>
internal sealed class SqliteReader(ReaderPool pool) : RowReader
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
        if (Interlocked.Exchange(ref _connection, null) is { } connection)
        {
            pool.Return(connection);
        }
    }

    protected override Connection Enter()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _connection ??= pool.Rent();
        if (_lookUpsLeft == 0 || Environment.TickCount64 >= _renewAt)
        {
            CatchUp();
        }

        _lookUpsLeft--;
        return _connection;
    }

    protected override bool CatchUp()
    {
        _connection!.Rollback();
        _connection.Run(Sql.BeginRead);
        _lookUpsLeft = LookUpsPerTransaction;
        _renewAt = Environment.TickCount64 + MillisecondsPerTransaction;
        return true;
    }
}

namespace BinSketch.Sqlite.Connections;

/// <summary>
/// Lends read connections, opening them as needed. Nobody waits for one, so that jobs and searches cannot starve each
/// other: their own limits bound the number. One that is on loan when the pool closes is closed on its return.
/// </summary>
internal sealed class ReaderPool(string path, int maxIdle) : IDisposable
{
    // A stack, so that the connection with the warmest cache goes out first. It is also the lock.
    private readonly Stack<Connection> _idle = new();
    private bool _disposed;

    public Connection Rent()
    {
        lock (_idle)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (_idle.TryPop(out var idle))
            {
                return idle;
            }
        }

        return Connection.OpenForReading(path);
    }

    /// <summary>Ends the connection's transaction, and takes it back.</summary>
    public void Return(Connection connection)
    {
        connection.Rollback();
        connection.Hashes.Trim();
        lock (_idle)
        {
            if (_disposed || _idle.Count >= maxIdle || connection.InTransaction)
            {
                connection.Dispose();
            }
            else
            {
                _idle.Push(connection);
            }
        }
    }

    public void Dispose()
    {
        lock (_idle)
        {
            _disposed = true;
            while (_idle.TryPop(out var connection))
            {
                connection.Dispose();
            }
        }
    }
}

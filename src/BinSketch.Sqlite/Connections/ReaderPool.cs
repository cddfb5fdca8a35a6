namespace BinSketch.Sqlite.Connections;

/// <summary>
/// Lends read connections, opening them as needed. One that is on loan when the pool closes is closed on its return.
/// </summary>
internal sealed class ReaderPool(string path, int capacity, TimeSpan timeout) : IDisposable
{
    /// <summary>
    /// How long after a write readers avoid memory mapping. SQLite drops every reader's mapping at each commit, and
    /// mapping a page again costs several times as much as reading it.
    /// </summary>
    private const int QuietMillisecondsBeforeMapping = 1000;

    // A stack, so that the connection with the warmest mapping goes out first. It is also the lock.
    private readonly Stack<Connection> _idle = new();
    private int _lent;
    private bool _disposed;
    private long _mapAfter;

    /// <summary>Waits while all connections are on loan, and reports the store unavailable after the timeout.</summary>
    public Connection Rent()
    {
        var connection = Take();
        connection.SetMapped(Environment.TickCount64 >= Volatile.Read(ref _mapAfter));
        return connection;
    }

    public void NotifyWrite() =>
        Volatile.Write(ref _mapAfter, Environment.TickCount64 + QuietMillisecondsBeforeMapping);

    /// <summary>Ends the connection's transaction, and takes it back.</summary>
    public void Return(Connection connection)
    {
        connection.Rollback();
        connection.Hashes.Trim();
        Release(connection);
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

            Monitor.PulseAll(_idle);
        }
    }

    private Connection Take()
    {
        lock (_idle)
        {
            while (_lent == capacity && !_disposed)
            {
                if (!Monitor.Wait(_idle, timeout) && _lent == capacity)
                {
                    throw StoreErrors.Unavailable(
                        $"All {capacity} database readers are busy. Send fewer requests at once, or try again."
                    );
                }
            }

            ObjectDisposedException.ThrowIf(_disposed, this);
            _lent++;
            if (_idle.TryPop(out var idle))
            {
                return idle;
            }
        }

        try
        {
            return Connection.OpenForReading(path);
        }
        catch
        {
            Release(null);
            throw;
        }
    }

    private void Release(Connection? connection)
    {
        lock (_idle)
        {
            _lent--;
            if (_disposed || connection is null || connection.InTransaction)
            {
                connection?.Dispose();
            }
            else
            {
                _idle.Push(connection);
            }

            Monitor.Pulse(_idle);
        }
    }
}

namespace BinSketch.Engine;

/// <summary>
/// Tells when retired rows can be purged. A reader pins the current epoch before it takes a snapshot. The writer
/// publishes its snapshots and then closes the epoch, so rows retired in it are needed only by readers of that epoch or
/// an earlier one.
/// </summary>
internal sealed class Epochs
{
    private readonly Queue<Epoch> _closed = new();
    private volatile Epoch _current = new();

    /// <summary>For the writer: whether anything still waits to be purged.</summary>
    public bool HasWaitingRows => _closed.Count > 0;

    /// <summary>Keeps the rows of every snapshot taken from now on readable, until the pin is disposed.</summary>
    public Pin Enter()
    {
        while (true)
        {
            var epoch = _current;
            Interlocked.Increment(ref epoch.Readers);
            if (epoch == _current)
            {
                return new(epoch);
            }

            Interlocked.Decrement(ref epoch.Readers);
        }
    }

    /// <summary>
    /// Ends the current epoch. The writer calls it after publishing snapshots without the retired rows.
    /// </summary>
    public void Close(PurgeList retired)
    {
        var epoch = _current;
        epoch.PurgeList = retired;
        _closed.Enqueue(epoch);
        _current = new();
        Interlocked.MemoryBarrier();
    }

    /// <summary>Moves the retired rows that no reader needs any more to a list. For the writer alone.</summary>
    public void Release(PurgeList into)
    {
        while (_closed.TryPeek(out var epoch) && Volatile.Read(ref epoch.Readers) == 0)
        {
            into.Add(_closed.Dequeue().PurgeList!);
        }
    }

    /// <summary>A reader's hold on an epoch. It must be disposed exactly once.</summary>
    internal readonly struct Pin(Epoch epoch) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref epoch.Readers);
    }

    internal sealed class Epoch
    {
        public int Readers;

        public PurgeList? PurgeList { get; set; }
    }
}

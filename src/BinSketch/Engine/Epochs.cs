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
    public bool HasGarbage => _closed.Count > 0;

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

    /// <summary>For the writer, after it has published snapshots without this garbage.</summary>
    public void Close(Garbage garbage)
    {
        var epoch = _current;
        epoch.Garbage = garbage;
        _closed.Enqueue(epoch);
        _current = new();
        Interlocked.MemoryBarrier();
    }

    /// <summary>For the writer: moves the garbage that no reader needs any more.</summary>
    public void Release(Garbage into)
    {
        while (_closed.TryPeek(out var epoch) && Volatile.Read(ref epoch.Readers) == 0)
        {
            into.Add(_closed.Dequeue().Garbage!);
        }
    }

    /// <summary>
    /// Keeps the rows of every snapshot taken from now on readable, until it is disposed, which must happen once.
    /// </summary>
    internal readonly struct Pin(Epoch epoch) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref epoch.Readers);
    }

    internal sealed class Epoch
    {
        public int Readers;

        public Garbage? Garbage { get; set; }
    }
}

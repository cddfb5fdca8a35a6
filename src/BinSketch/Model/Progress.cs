namespace BinSketch.Model;

/// <summary>How far long work has come. Any thread may advance or read it.</summary>
internal sealed class Progress
{
    private long _done;
    private long _total;

    public long Done => Volatile.Read(ref _done);

    /// <summary>Grows when the work finds that it has more to do.</summary>
    public long Total => Volatile.Read(ref _total);

    public void Expect(long steps) => Interlocked.Add(ref _total, steps);

    public void Advance(long steps = 1) => Interlocked.Add(ref _done, steps);
}

namespace BinSketch.Index.Wide;

/// <summary>
/// What has lately been done with an index, which decides how eagerly it is merged. It affects no answer.
/// </summary>
internal sealed class IndexActivity
{
    private long _lastWrite = Environment.TickCount64;
    private long _lastSearch = long.MinValue / 2;

    /// <summary>Longer than the pause between the batches of a bulk load.</summary>
    public int QuietMilliseconds { get; set; } = 500;

    public MergeDemand Demand
    {
        get
        {
            var now = Environment.TickCount64;
            if (now - Volatile.Read(ref _lastWrite) > QuietMilliseconds)
            {
                return MergeDemand.Idle;
            }

            return now - Volatile.Read(ref _lastSearch) > QuietMilliseconds
                ? MergeDemand.Loading
                : MergeDemand.Searching;
        }
    }

    public void NoteWrite() => Volatile.Write(ref _lastWrite, Environment.TickCount64);

    /// <summary>
    /// Writes only when the clock has moved, so that searching cores do not fight over the cache line.
    /// </summary>
    public void NoteSearch()
    {
        var now = Environment.TickCount64;
        if (Volatile.Read(ref _lastSearch) != now)
        {
            Volatile.Write(ref _lastSearch, now);
        }
    }
}

namespace BinSketch.Service.Load;

/// <summary>
/// An amount that requests share. One that would overdraw it is refused at once, so that overload queues nothing.
/// </summary>
internal sealed class Allowance(long limit, string what, string setting)
{
    private long _taken;

    public void Take(long amount)
    {
        if (Interlocked.Add(ref _taken, amount) > limit)
        {
            Return(amount);
            throw new BinSketchException(
                ErrorKind.Busy,
                $"The service is at its limit of {limit:N0} {what} at a time. "
                    + $"Try again shortly, or raise BinSketch:Limits:{setting}."
            );
        }
    }

    public void Return(long amount) => Interlocked.Add(ref _taken, -amount);

    /// <summary>A share that starts empty, and goes back when the request ends.</summary>
    public Share ShareFor(HttpContext http)
    {
        var share = new Share(this);
        http.Response.RegisterForDispose(share);
        return share;
    }

    internal sealed class Share(Allowance allowance) : IDisposable
    {
        private long _held;

        public void GrowTo(long amount)
        {
            allowance.Take(amount - _held);
            _held = amount;
        }

        public void Dispose() => allowance.Return(Interlocked.Exchange(ref _held, 0));
    }
}

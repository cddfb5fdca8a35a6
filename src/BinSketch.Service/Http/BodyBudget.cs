using BinSketch.Service.Configuration;

namespace BinSketch.Service.Http;

/// <summary>Limits the bytes of JSON bodies that all requests together hold in memory.</summary>
/// <remarks>
/// A ConcurrencyLimiter does not fit: its permits are 32-bit, and a lease cannot grow as a body arrives.
/// </remarks>
internal sealed class BodyBudget(Limits limits)
{
    private readonly long _limit = Math.Max(limits.MaxConcurrentBodyBytes, limits.MaxBodyBytes);
    private long _reserved;

    public long ReservedBytes => Interlocked.Read(ref _reserved);

    /// <summary>Starts an empty reservation, which is released when the request ends.</summary>
    public Reservation ReserveFor(HttpContext http)
    {
        var reservation = new Reservation(this);
        http.Response.RegisterForDispose(reservation);
        return reservation;
    }

    private void Reserve(long bytes)
    {
        if (Interlocked.Add(ref _reserved, bytes) > _limit)
        {
            Release(bytes);
            throw Problems.Overloaded(_limit, "bytes of bodies", nameof(Limits.MaxConcurrentBodyBytes));
        }
    }

    private void Release(long bytes) => Interlocked.Add(ref _reserved, -bytes);

    internal sealed class Reservation(BodyBudget budget) : IDisposable
    {
        private long _bytes;

        /// <summary>Refuses the request at once if the budget has no room, so that overload queues nothing.</summary>
        public void GrowTo(long bytes)
        {
            budget.Reserve(bytes - _bytes);
            _bytes = bytes;
        }

        public void Dispose() => budget.Release(Interlocked.Exchange(ref _bytes, 0));
    }
}

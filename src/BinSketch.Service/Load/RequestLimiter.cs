using System.Threading.RateLimiting;
using BinSketch.Service.Access;
using BinSketch.Service.Configuration;
using BinSketch.Service.Http;

namespace BinSketch.Service.Load;

/// <summary>Marks a route that moves a whole file, and so holds disk space or a snapshot for long.</summary>
internal sealed class FileTransfer;

/// <summary>
/// Refuses requests past the limits on concurrent work, at once, so that overload queues nothing. Routes that need no
/// key, such as the health checks, always pass.
/// </summary>
internal sealed class RequestLimiter(Limits limits) : IDisposable
{
    private readonly ConcurrencyLimiter _requests = new(new() { PermitLimit = limits.MaxConcurrentRequests });
    private readonly ConcurrencyLimiter _transfers = new(new() { PermitLimit = limits.MaxConcurrentTransfers });

    public long ActiveRequests => limits.MaxConcurrentRequests - _requests.GetStatistics()!.CurrentAvailablePermits;

    public long ActiveTransfers => limits.MaxConcurrentTransfers - _transfers.GetStatistics()!.CurrentAvailablePermits;

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var metadata = context.GetEndpoint()?.Metadata;
        if (metadata?.GetMetadata<Requirement>()?.Right == Right.None)
        {
            await next(context);
            return;
        }

        var isTransfer = metadata?.GetMetadata<FileTransfer>() is not null;
        using var lease = (isTransfer ? _transfers : _requests).AttemptAcquire();
        if (!lease.IsAcquired)
        {
            throw isTransfer
                ? Problems.Overloaded(
                    limits.MaxConcurrentTransfers,
                    "imports, exports and backups",
                    nameof(limits.MaxConcurrentTransfers)
                )
                : Problems.Overloaded(limits.MaxConcurrentRequests, "requests", nameof(limits.MaxConcurrentRequests));
        }

        if (isTransfer)
        {
            StallGuard.Watch(context);
        }

        await next(context);
    }

    public void Dispose()
    {
        _requests.Dispose();
        _transfers.Dispose();
    }
}

using BinSketch.Service.Access;
using BinSketch.Service.Hosting;

namespace BinSketch.Service.Load;

/// <summary>Marks a route that moves a whole file, and so holds disk space or a snapshot for long.</summary>
internal sealed class Transfer;

/// <summary>Refuses requests past the limits on concurrent work. Health checks always pass.</summary>
internal sealed class SheddingMiddleware(RequestDelegate next, Limits limits)
{
    private readonly Allowance _requests = new(
        limits.MaxConcurrentRequests,
        "requests",
        nameof(limits.MaxConcurrentRequests)
    );
    private readonly Allowance _transfers = new(
        limits.MaxConcurrentTransfers,
        "imports, exports and backups",
        nameof(limits.MaxConcurrentTransfers)
    );

    public async Task InvokeAsync(HttpContext http)
    {
        var metadata = http.GetEndpoint()?.Metadata;
        var allowance =
            metadata?.GetMetadata<Requirement>()?.Right == Right.None ? null
            : metadata?.GetMetadata<Transfer>() is null ? _requests
            : _transfers;
        allowance?.Take(1);
        try
        {
            await next(http);
        }
        finally
        {
            allowance?.Return(1);
        }
    }
}

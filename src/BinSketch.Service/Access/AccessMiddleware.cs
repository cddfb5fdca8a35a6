using BinSketch.Service.Http;

namespace BinSketch.Service.Access;

/// <summary>
/// Checks the request's key, if the service has one. Otherwise it refuses requests from other web sites, which could
/// reach a local service through a visitor's browser.
/// </summary>
internal sealed class AccessMiddleware(RequestDelegate next, AccessStartup startup)
{
    public const string KeyHeader = "X-Api-Key";

    private const string BearerPrefix = "Bearer ";

    public async Task InvokeAsync(HttpContext http)
    {
        var policy = await startup.Policy;

        // An unknown route reveals only the names of routes, so the read key is enough for its 404.
        var needed = http.GetEndpoint() is RouteEndpoint route ? Requirement.Of(route.Metadata) : Right.Read;
        var refusal = policy.RequiresKey ? CheckKey(http, policy, needed) : CheckSite(http.Request, policy);
        if (refusal is not null)
        {
            await Problems.WriteAsync(http, refusal.Status, Notice.Of(NoticeCode.Unauthorized, refusal.Detail));
            return;
        }

        await next(http);
    }

    private static Refusal? CheckKey(HttpContext http, AccessPolicy policy, Right needed)
    {
        var headers = http.Request.Headers;
        var authorization = headers.Authorization.ToString();
        var bearer = authorization.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase)
            ? authorization[BearerPrefix.Length..].Trim()
            : null;
        var right = (Right)Math.Max((int)policy.RightOf(bearer), (int)policy.RightOf(headers[KeyHeader]));
        if (right >= needed)
        {
            return null;
        }

        if (right == Right.Read)
        {
            return new(StatusCodes.Status403Forbidden, "This needs the write key, and the read key was sent.");
        }

        http.Response.Headers.WWWAuthenticate = "Bearer";
        var where = policy.KeyPath is null
            ? "The keys are the settings BinSketch:Auth:WriteKey and ReadKey."
            : "The service showed the write key at its first start, and keeps it in the file write.key in its "
                + "data folder; under Docker: docker exec CONTAINER cat /data/write.key";
        var cause = bearer is null && !headers.ContainsKey(KeyHeader) ? "A key is needed" : "The key is wrong";
        return new(
            StatusCodes.Status401Unauthorized,
            $"{cause}. Send it as 'Authorization: Bearer KEY' or '{KeyHeader}: KEY'. {where}"
        );
    }

    private static Refusal? CheckSite(HttpRequest request, AccessPolicy policy)
    {
        if (policy.RequiresLocalHost && request.Host.HasValue && !AccessPolicy.IsLocalHost(request.Host.Host))
        {
            return new(
                StatusCodes.Status403Forbidden,
                "Without a key, the Host header must name this machine. "
                    + "Use localhost, or set BinSketch:Auth:WriteKey to serve under another name."
            );
        }

        if (IsFromAnotherSite(request))
        {
            return new(
                StatusCodes.Status403Forbidden,
                "Without a key, requests from another web site (Origin) are refused. "
                    + "Use the service's own page, or set BinSketch:Auth:WriteKey."
            );
        }

        return null;
    }

    private static bool IsFromAnotherSite(HttpRequest request)
    {
        var headers = request.Headers;
        if (headers.Origin.Count > 0)
        {
            return !Uri.TryCreate(headers.Origin.ToString(), UriKind.Absolute, out var origin)
                || !origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase);
        }

        // The request for an image or a script has no Origin, but has Sec-Fetch-Site. Following a link is allowed,
        // because only the user sees the answer.
        return headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && headers["Sec-Fetch-Dest"] != "document";
    }

    private sealed record Refusal(int Status, string Detail);
}

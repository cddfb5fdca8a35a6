using BinSketch.Service.Http;

namespace BinSketch.Service.Access;

/// <summary>
/// Asks for a key where there is one. Where there is none, it keeps other web sites out, which could use a visitor's
/// browser.
/// </summary>
internal sealed class AccessMiddleware(RequestDelegate next, AccessStartup startup)
{
    public const string KeyHeader = "X-Api-Key";

    public async Task InvokeAsync(HttpContext http)
    {
        var policy = await startup.Policy;

        // What is no route has nothing to protect but the list of routes, so it needs no more than reading does.
        var needed = http.GetEndpoint() is RouteEndpoint route ? Requirement.Of(route.Metadata) : Right.Read;
        if (
            (policy.RequiresKey ? CheckKey(http, policy, needed) : CheckSite(http.Request, policy))
            is var (status, detail)
        )
        {
            await Problems.WriteAsync(http, status, detail);
            return;
        }

        await next(http);
    }

    private static (int, string)? CheckKey(HttpContext http, AccessPolicy policy, Right needed)
    {
        var headers = http.Request.Headers;
        var bearer =
            headers.Authorization.ToString() is var value
            && value.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
                ? value[7..].Trim()
                : null;
        var right = (Right)Math.Max((int)policy.RightOf(bearer), (int)policy.RightOf(headers[KeyHeader]));
        if (right >= needed)
        {
            return null;
        }

        if (right == Right.Read)
        {
            return (StatusCodes.Status403Forbidden, "This needs the write key, and the read key was sent.");
        }

        http.Response.Headers.WWWAuthenticate = "Bearer";
        var where = policy.KeyPath is null
            ? "The keys are the settings BinSketch:Auth:WriteKey and ReadKey."
            : "The service showed the write key at its first start, and keeps it in the file write.key in its "
                + "data folder; under Docker: docker exec CONTAINER cat /data/write.key";
        var cause = bearer is null && !headers.ContainsKey(KeyHeader) ? "A key is needed" : "The key is wrong";
        return (
            StatusCodes.Status401Unauthorized,
            $"{cause}. Send it as 'Authorization: Bearer KEY' or '{KeyHeader}: KEY'. {where}"
        );
    }

    private static (int, string)? CheckSite(HttpRequest request, AccessPolicy policy)
    {
        if (policy.RequiresLocalHost && request.Host.HasValue && !AccessPolicy.IsLocalHost(request.Host.Host))
        {
            return (
                StatusCodes.Status403Forbidden,
                "Without a key, the Host header must name this machine. "
                    + "Use localhost, or set BinSketch:Auth:WriteKey to serve under another name."
            );
        }

        // An image or a script sends no Origin, but says where it is from. Following a link shows the answer to the
        // user alone.
        var headers = request.Headers;
        var isForeign =
            headers.Origin.Count > 0
                ? !(
                    Uri.TryCreate(headers.Origin.ToString(), UriKind.Absolute, out var origin)
                    && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                )
                : headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
                    && headers["Sec-Fetch-Dest"] != "document";
        return isForeign
            ? (
                StatusCodes.Status403Forbidden,
                "Without a key, requests from another web site (Origin) are refused. "
                    + "Use the service's own page, or set BinSketch:Auth:WriteKey."
            )
            : null;
    }
}

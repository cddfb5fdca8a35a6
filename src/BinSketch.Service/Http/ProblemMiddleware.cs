using BinSketch.Model;
using BinSketch.Wire.Json;
using Microsoft.AspNetCore.Connections;

namespace BinSketch.Service.Http;

/// <summary>Turns every error into a problem. A detail may quote a document, so it is never logged.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> logger)
{
    public async Task InvokeAsync(HttpContext http)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 })
            {
                var status = http.Response.StatusCode;
                var code = status == StatusCodes.Status404NotFound ? NoticeCode.NotFound : NoticeCode.Invalid;
                await Problems.WriteAsync(http, status, Notice.Of(code, Explain(http)));
            }
        }
        catch (Exception error) when (IsClientGone(error, http))
        {
            if (!http.Response.HasStarted)
            {
                http.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            }

            http.Abort();
        }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            var (status, notice) = error switch
            {
                BinSketchException refusal => (StatusOf(refusal.Kind), refusal.Notice),
                _ when ProcessMemory.RanOut(error) => (
                    StatusCodes.Status503ServiceUnavailable,
                    ProcessMemory.Exhausted().Notice
                ),
                BadHttpRequestException bad => (
                    bad.StatusCode,
                    Notice.Of(
                        NoticeCode.Invalid,
                        $"The request could not be read; send it again. {Excerpt.Of(bad.Message, 160)}"
                    )
                ),
                _ => (StatusCodes.Status500InternalServerError, Problems.InternalError),
            };
            var fault = error is BinSketchException or OutOfMemoryException ? error.InnerException : error;
            if (status >= 500 && fault is not null)
            {
                LogFault(fault);
            }

            http.Response.Clear();
            await Problems.WriteAsync(http, status, notice);
        }
    }

    private static bool IsClientGone(Exception error, HttpContext http) =>
        error is ConnectionResetException or ConnectionAbortedException
        || (error is OperationCanceledException or IOException && http.RequestAborted.IsCancellationRequested);

    private static int StatusOf(ErrorKind kind) =>
        kind switch
        {
            ErrorKind.Invalid => StatusCodes.Status400BadRequest,
            ErrorKind.NotFound => StatusCodes.Status404NotFound,
            ErrorKind.Conflict => StatusCodes.Status409Conflict,
            ErrorKind.TooLarge => StatusCodes.Status413PayloadTooLarge,
            ErrorKind.Busy => StatusCodes.Status429TooManyRequests,
            _ => StatusCodes.Status503ServiceUnavailable,
        };

    /// <summary>The detail for a status that routing set without a body.</summary>
    private static string Explain(HttpContext http)
    {
        var path = Excerpt.Of(http.Request.Path.Value);
        if (http.Response.StatusCode == StatusCodes.Status405MethodNotAllowed)
        {
            return $"'{path}' does not take {Excerpt.Of(http.Request.Method)}. Use one of: "
                + $"{http.Response.Headers.Allow}.";
        }

        if (http.Response.StatusCode != StatusCodes.Status404NotFound)
        {
            return "The request was refused. /swagger describes every route.";
        }

        if (path.StartsWith("/documents/", StringComparison.Ordinal))
        {
            return $"There is no route '{path}'. Percent-encode the id, so that each '/' in it is %2F.";
        }

        string[] routes =
        [
            .. http
                .RequestServices.GetRequiredService<EndpointDataSource>()
                .Endpoints.OfType<RouteEndpoint>()
                .Select(route => route.RoutePattern.RawText!.TrimEnd('/')),
        ];
        var suggestion = Suggestion.Nearest(path, routes) is { } nearest ? $"Did you mean '{nearest}'? " : "";
        return $"There is no route '{path}'. {suggestion}/swagger lists them all.";
    }

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private partial void LogFault(Exception fault);
}

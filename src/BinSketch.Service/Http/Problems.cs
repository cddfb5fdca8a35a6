using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;

namespace BinSketch.Service.Http;

/// <summary>Sends errors as RFC 9457 problems.</summary>
internal static class Problems
{
    public const string MediaType = "application/problem+json";

    /// <summary>The detail for a bug in the service, whose own message stays in the log.</summary>
    public const string InternalError = "The service met a fault of its own. Its log has the cause; please report it.";

    public static Task WriteAsync(HttpContext http, int status, string detail)
    {
        if (status is StatusCodes.Status503ServiceUnavailable or StatusCodes.Status429TooManyRequests)
        {
            http.Response.Headers.RetryAfter = status == StatusCodes.Status429TooManyRequests ? "1" : "5";
        }

        var problem = new ProblemDetails
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status = status,
            Detail = detail,
        };
        return new Answer(problem, status) { ContentType = MediaType }.ExecuteAsync(http);
    }

    /// <summary>The error for a request that would pass a limit on concurrent work.</summary>
    public static BinSketchException Overloaded(long limit, string unit, string setting) =>
        new(
            ErrorKind.Busy,
            $"The service is at its limit of {limit:N0} {unit} at a time. "
                + $"Try again shortly, or raise BinSketch:Limits:{setting}."
        );
}

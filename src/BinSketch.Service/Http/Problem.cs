using Microsoft.AspNetCore.WebUtilities;

namespace BinSketch.Service.Http;

/// <summary>An error, as RFC 9457 describes it.</summary>
/// <param name="Type">Always about:blank: the status says what kind of error it is.</param>
/// <param name="Title">The name of the status.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">The cause and the fix.</param>
internal sealed record Problem(string Type, string Title, int Status, string Detail)
{
    public const string MediaType = "application/problem+json";

    public static Task WriteAsync(HttpContext http, int status, string detail)
    {
        if (status is StatusCodes.Status503ServiceUnavailable or StatusCodes.Status429TooManyRequests)
        {
            http.Response.Headers.RetryAfter = status == StatusCodes.Status429TooManyRequests ? "1" : "5";
        }

        return new Answer(
            new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail),
            status
        ).ExecuteAsync(http);
    }
}

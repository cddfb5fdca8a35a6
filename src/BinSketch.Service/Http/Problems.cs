using BinSketch.Wire.Answers;
using Microsoft.AspNetCore.WebUtilities;

namespace BinSketch.Service.Http;

/// <summary>Sends errors as RFC 9457 problems.</summary>
internal static class Problems
{
    public const string MediaType = "application/problem+json";

    /// <summary>The detail for a bug in the service, whose own message stays in the log.</summary>
    public static readonly Notice InternalError = Notice.Of(
        NoticeCode.Internal,
        "The service met a fault of its own. Its log has the cause; please report it."
    );

    public static Task WriteAsync(HttpContext http, int status, Notice error)
    {
        if (status is StatusCodes.Status503ServiceUnavailable or StatusCodes.Status429TooManyRequests)
        {
            http.Response.Headers.RetryAfter = status == StatusCodes.Status429TooManyRequests ? "1" : "5";
        }

        error = ForHttp(error);
        var problem = new Problem(
            "about:blank",
            ReasonPhrases.GetReasonPhrase(status),
            status,
            error.Message,
            error.Code,
            error.Remedies,
            error.Template,
            error.Line
        );
        return new Answer(problem, status) { ContentType = MediaType }.ExecuteAsync(http);
    }

    /// <summary>
    /// Adds to an error's message what only a service has: the settings of its limits, and its routes. The template
    /// gets neither, so the page and the tool do not show them as their own.
    /// </summary>
    public static Notice ForHttp(Notice error)
    {
        error = error.Worded(remedy => remedy.IsLimit ? remedy.AsSetting() : remedy.AsParameter());
        return RouteAdvice(error) is { } advice
            ? new Notice(error.Code, $"{error} {advice}", error.Remedies, error.TemplateOrMessage, error.Line)
            : error;
    }

    /// <summary>The error for a request that would pass a limit on concurrent work.</summary>
    public static BinSketchException Overloaded(long limit, string unit, string setting) =>
        new(
            ErrorKind.Busy,
            $"The service is at its limit of {limit:N0} {unit} at a time. "
                + $"Try again shortly{Mention.OrRaise(setting)}."
        );

    private static string? RouteAdvice(Notice error) =>
        error.KnownCode switch
        {
            NoticeCode.CollectionNotFound => "GET /collections lists them, and PUT /collections/{name} creates one.",
            NoticeCode.DocumentNotFound => "GET /documents lists the ids.",
            NoticeCode.IncompatibleCollections => "PUT /collections/{name} creates one, and takes 'like' in its body.",
            NoticeCode.TooManyPairs => "POST /duplicates gives the groups, however many pairs they hold.",
            NoticeCode.ListingTooSlow => "POST /pairs finds the pairs as a job, with no time limit.",
            NoticeCode.Loading => "/health/ready answers 200 once a node has loaded its index.",
            _ => null,
        };
}

using System.Text.Json;
using BinSketch.Wire.Answers;

namespace BinSketch.Service.Http;

/// <summary>A JSON response. A short one leaves in one write, with its length; a long one is streamed.</summary>
internal sealed class Answer(object value, int status = StatusCodes.Status200OK) : IResult
{
    private const int MaxBufferedEntries = 256;
    private static readonly JsonSerializerOptions Options = AnswerJson.CreateOptions();

    /// <summary>How many results or documents the value holds.</summary>
    public long Entries { get; init; }

    public string? Location { get; init; }

    public string ContentType { get; init; } = "application/json; charset=utf-8";

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.StatusCode = status;
        response.ContentType = ContentType;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.Location = Location;

        var type = Options.GetTypeInfo(value.GetType());
        if (Entries > MaxBufferedEntries)
        {
            StallGuard.Watch(httpContext);
            return JsonSerializer.SerializeAsync(response.Body, value, type, httpContext.RequestAborted);
        }

        var body = JsonSerializer.SerializeToUtf8Bytes(value, type);
        response.ContentLength = body.Length;
        return response.Body.WriteAsync(body, 0, body.Length);
    }
}

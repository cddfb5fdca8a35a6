using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using BinSketch.Wire.Answers;

namespace BinSketch.Client.Http;

/// <summary>Sends requests, and turns every answer but a whole, successful one into an exception.</summary>
internal sealed class Transport(HttpClient http, Uri? address, string? bearer = null)
{
    private readonly Uri _root = RootOf(address);

    /// <summary>The address with a final slash, so that the path of a service behind a proxy is kept.</summary>
    public static Uri RootOf(Uri? address) =>
        address is { IsAbsoluteUri: true, Scheme: "http" or "https" }
            ? new(address.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/")
            : throw new ArgumentException(
                "Give the service's address, or the HttpClient's BaseAddress, as in http://localhost:8080.",
                nameof(address)
            );

    public Transport WithKey(string key) =>
        key.Length > 0 && !key.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? new(http, _root, key)
            : throw new ArgumentException("A key is one or more printable ASCII characters.", nameof(key));

    public Task<T> GetAsync<T>(Target target, JsonTypeInfo<T> answer, CancellationToken cancel) =>
        CallAsync(HttpMethod.Get, target, null, answer, cancel);

    public Task<T> PostAsync<T>(Target target, HttpContent body, JsonTypeInfo<T> answer, CancellationToken cancel) =>
        CallAsync(HttpMethod.Post, target, body, answer, cancel);

    public Task<T> PutAsync<T>(Target target, HttpContent body, JsonTypeInfo<T> answer, CancellationToken cancel) =>
        CallAsync(HttpMethod.Put, target, body, answer, cancel);

    public Task<T> PatchAsync<T>(Target target, HttpContent body, JsonTypeInfo<T> answer, CancellationToken cancel) =>
        CallAsync(HttpMethod.Patch, target, body, answer, cancel);

    public async Task DeleteAsync(Target target, CancellationToken cancel)
    {
        using var response = await SendAsync(HttpMethod.Delete, target, null, cancel).ConfigureAwait(false);
    }

    /// <summary>Copies the body to a stream. That stream's own errors are not wrapped.</summary>
    public async Task DownloadAsync(Target target, Stream destination, CancellationToken cancel)
    {
        await foreach (var piece in StreamAsync(target, cancel).ConfigureAwait(false))
        {
            await destination.WriteAsync(piece, cancel).ConfigureAwait(false);
        }

        await destination.FlushAsync(cancel).ConfigureAwait(false);
    }

    /// <summary>
    /// The body in pieces, each valid until the next. HttpClient's timeout ends with the headers, so it may take any
    /// time.
    /// </summary>
    public async IAsyncEnumerable<ReadOnlyMemory<byte>> StreamAsync(
        Target target,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        using var response = await SendAsync(HttpMethod.Get, target, null, cancel, streams: true).ConfigureAwait(false);
        if (response.Content.Headers.ContentType?.MediaType == "text/html")
        {
            throw NotFromBinSketch(null);
        }

        var body = await response.Content.ReadAsStreamAsync(cancel).ConfigureAwait(false);
        var buffer = new byte[1 << 16];
        while (true)
        {
            var count = await ReadAsync(body, buffer, cancel).ConfigureAwait(false);
            if (count == 0)
            {
                yield break;
            }

            yield return buffer.AsMemory(0, count);
        }
    }

    private static async ValueTask<int> ReadAsync(Stream body, byte[] buffer, CancellationToken cancel)
    {
        try
        {
            return await body.ReadAsync(buffer, cancel).ConfigureAwait(false);
        }
        catch (IOException error)
        {
            throw new HttpRequestException(
                HttpRequestError.ResponseEnded,
                "The answer was cut off before its end. Try again.",
                error
            );
        }
    }

    private static async Task<ProblemException> ProblemOfAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        Problem? problem;
        try
        {
            problem = JsonSerializer.Deserialize(
                await response.Content.ReadAsByteArrayAsync(cancel).ConfigureAwait(false),
                AnswerContext.Default.Problem
            );
        }
        catch (JsonException)
        {
            // A proxy or the web server itself may refuse with a page, or with nothing.
            problem = null;
        }

        var status = (int)response.StatusCode;
        var title = problem?.Title ?? response.ReasonPhrase ?? response.StatusCode.ToString();
        var detail = problem?.Detail
            ?? $"The server answered {status} {title} and gave no cause. Check the address and any proxy before it.";
        return problem?.Code is { } code
            ? new(status, title, detail)
            {
                Notice = new Notice(code, detail, problem.Remedies ?? [], problem.Template, problem.Line),
            }
            : new(status, title, detail);
    }

    private async Task<T> CallAsync<T>(
        HttpMethod method,
        Target target,
        HttpContent? body,
        JsonTypeInfo<T> answer,
        CancellationToken cancel
    )
    {
        using var response = await SendAsync(method, target, body, cancel).ConfigureAwait(false);
        try
        {
            var json = await response.Content.ReadAsStreamAsync(cancel).ConfigureAwait(false);
            return await JsonSerializer.DeserializeAsync(json, answer, cancel).ConfigureAwait(false)
                ?? throw NotFromBinSketch(null);
        }
        catch (JsonException error)
        {
            throw NotFromBinSketch(error);
        }
    }

    private async Task<HttpResponseMessage> SendAsync(
        HttpMethod method,
        Target target,
        HttpContent? body,
        CancellationToken cancel,
        bool streams = false
    )
    {
        using var request = new HttpRequestMessage(method, _root.AbsoluteUri + target.Text) { Content = body };
        request.Headers.Authorization = bearer is null ? null : new("Bearer", bearer);
        if (body is Upload || body?.Headers.ContentLength > 1 << 20)
        {
            // The service can then refuse before the body is sent, and its reason is not lost in a broken connection.
            request.Headers.ExpectContinue = true;
        }

        var completion = streams ? HttpCompletionOption.ResponseHeadersRead : HttpCompletionOption.ResponseContentRead;
        var response = await http.SendAsync(request, completion, cancel).ConfigureAwait(false);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            throw await ProblemOfAsync(response, cancel).ConfigureAwait(false);
        }
    }

    /// <summary>The error for a successful answer that does not have the expected shape.</summary>
    public HttpRequestException NotFromBinSketch(Exception? cause) =>
        new(
            HttpRequestError.InvalidResponse,
            $"The answer from {_root.Authority} is not that of a BinSketch service. Check the address.",
            cause
        );
}

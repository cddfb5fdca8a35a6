using BinSketch.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace BinSketch.Service.Files;

/// <summary>Receives a file whole, as a request's body or as the one file of its form.</summary>
internal static class Upload
{
    /// <summary>A file may come from a pipeline that stalls for a while.</summary>
    private static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(10);

    /// <summary>Fills <paramref name="file"/>, and returns the name that the form gave it.</summary>
    public static async Task<string?> ReceiveAsync(
        HttpRequest request,
        UploadedFile file,
        long maxBytes,
        CancellationToken aborted
    )
    {
        if (!IsForm(request, out _))
        {
            Prepare(request, maxBytes);
            await CopyAsync(request.Body, file, maxBytes, aborted);
            return null;
        }

        var received = false;
        var name = default(string);
        await ReceivePartsAsync(request, maxBytes, TakeOnlyFile, aborted);
        return received
            ? name
            : throw BinSketchException.Invalid("The form has no file. Add one, as curl's -F file=@data.csv does.");

        UploadedFile TakeOnlyFile(string? field, string? fileName)
        {
            if (fileName is null && field != "file")
            {
                throw BinSketchException.Invalid(
                    $"The form has the field '{Excerpt.Of(field)}'. "
                        + "Send only the file in it, and parameters in the URL."
                );
            }

            if (received)
            {
                throw BinSketchException.Invalid("The form has more than one file. Import them one at a time.");
            }

            received = true;
            name = fileName;
            return file;
        }
    }

    /// <summary>
    /// Copies each part of a form into the file that is given for its field's name and its file's name.
    /// </summary>
    public static async Task ReceivePartsAsync(
        HttpRequest request,
        long maxBytes,
        Func<string?, string?, UploadedFile> targetOf,
        CancellationToken aborted
    )
    {
        Prepare(request, maxBytes);
        try
        {
            if (!IsForm(request, out var boundary) || boundary is not { Length: > 0 and <= 256 })
            {
                throw new InvalidDataException();
            }

            var form = new MultipartReader(boundary, request.Body, bufferSize: 1 << 16);
            while (await form.ReadNextSectionAsync(aborted) is { } section)
            {
                var part = section.GetContentDispositionHeader();
                var fileName =
                    part?.IsFileDisposition() == true ? part.FileNameStar.Value ?? part.FileName.Value : null;
                await CopyAsync(section.Body, targetOf(part?.Name.Value, fileName), maxBytes, aborted);
            }
        }
        catch (Exception error)
            when (error is InvalidDataException or (IOException and not BadHttpRequestException)
                && !aborted.IsCancellationRequested
            )
        {
            throw BinSketchException.Invalid(
                "The multipart form is malformed or cut off. Send it again, or send the file as the body."
            );
        }
    }

    private static bool IsForm(HttpRequest request, out string? boundary)
    {
        var isForm =
            MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase);
        boundary = isForm ? HeaderUtilities.RemoveQuotes(type!.Boundary).Value : null;
        return isForm;
    }

    /// <summary>Replaces the web server's limits on size and speed with those for files.</summary>
    private static void Prepare(HttpRequest request, long maxBytes)
    {
        var features = request.HttpContext.Features;
        features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize = null;
        if (!HttpProtocol.IsHttp2(request.Protocol))
        {
            features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = new(bytesPerSecond: 240, StallTimeout);
        }

        CheckSize(request.ContentLength ?? 0, maxBytes);
    }

    private static async Task CopyAsync(Stream source, UploadedFile file, long maxBytes, CancellationToken aborted)
    {
        var buffer = new byte[1 << 16];
        while (true)
        {
            var read = await source.ReadAsync(buffer, aborted);
            if (read == 0)
            {
                return;
            }

            CheckSize(file.Length + read, maxBytes);
            file.Append(buffer.AsMemory(0, read));
        }
    }

    private static void CheckSize(long bytes, long maxBytes)
    {
        if (bytes > maxBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The file is over {maxBytes:N0} bytes. Split it{Mention.OrRaise("MaxImportBytes")}."
            );
        }
    }
}

using System.Text.Json;
using BinSketch.Files.Corpora;
using BinSketch.Files.Sources;
using BinSketch.Formats.Decoding;
using BinSketch.Hosting;
using BinSketch.Service.Configuration;
using BinSketch.Service.Files;
using BinSketch.Wire.Answers;

namespace BinSketch.Service.Review;

/// <summary>
/// What the page sends in each step: the parts "request", "file" and perhaps "other". Disposing deletes them.
/// </summary>
internal sealed class ReviewForm(ServiceSettings settings) : IDisposable
{
    private static readonly JsonSerializerOptions Json = new(AnswerJson.CreateOptions())
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly Dictionary<string, (UploadedFile Content, string? Name)> _parts = [];

    public RecordsSource File => FileOf("file") ?? throw Malformed();

    public RecordsSource? Other => FileOf("other");

    public Task ReceiveAsync(HttpRequest request, CancellationToken aborted) =>
        Upload.ReceivePartsAsync(request, settings.Limits.MaxImportBytes, Add, aborted);

    public T Request<T>()
    {
        if (!_parts.TryGetValue("request", out var part) || part.Content.Length > settings.Limits.MaxBodyBytes)
        {
            throw Malformed();
        }

        try
        {
            return JsonSerializer.Deserialize<T>(part.Content.Rewind(), Json) ?? throw Malformed();
        }
        catch (JsonException)
        {
            throw Malformed();
        }
    }

    public void Dispose()
    {
        foreach (var (content, _) in _parts.Values)
        {
            content.Dispose();
        }
    }

    private static BinSketchException Malformed() =>
        BinSketchException.Invalid("The request is not what this version of the page sends. Reload the page.");

    private UploadedFile Add(string? field, string? fileName)
    {
        if (field is not ("request" or "file" or "other") || _parts.ContainsKey(field))
        {
            throw Malformed();
        }

        var content = new UploadedFile(settings.DataDirectory);
        _parts.Add(field, (content, fileName));
        return content;
    }

    private RecordsSource? FileOf(string field) =>
        _parts.TryGetValue(field, out var part)
            ? new RecordsSource(
                new ListedSource(part.Name ?? field, field),
                isReference: field == "other",
                new ImportOptions { OnError = OnError.Skip },
                new InputFile(part.Content.Rewind(), path: null),
                new ReadLimits(settings.Limits.MaxImportBytes, settings.Limits.MaxLineBytes),
                settings.DataDirectory
            )
            : null;
}

using System.Collections.Frozen;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using BinSketch.Formats.Profiling;
using BinSketch.Service.Access;
using BinSketch.Wire.Requests;
using Microsoft.Net.Http.Headers;

namespace BinSketch.Service.Page;

/// <summary>
/// Serves the web page from the assembly's resources. Its files hold no stored data, so they need no key.
/// </summary>
internal static class PageRoutes
{
    private const string Prefix = "page/";

    /// <summary>
    /// Trusted Types make the browser refuse any string as markup, so no id or metadata can become one.
    /// </summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; "
        + "trusted-types 'none'";

    private static readonly FrozenDictionary<string, PageFile> Files = typeof(PageRoutes)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .Select(name => (Path: name[Prefix.Length..].Replace('\\', '/'), Content: Load(name)))
        .Append((Path: "api/reading-options.js", Content: ReadingOptionsModule()))
        .Append((Path: "api/presets.js", Content: PresetsModule()))
        .ToFrozenDictionary(file => file.Path, file => Describe(file.Path, file.Content));

    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/", (HttpResponse response) => Send(response, "index.html"))
            .ForAnyone()
            .ExcludeFromDescription();
        routes.MapGet("/page/{*path}", Send).ForAnyone().ExcludeFromDescription();
    }

    private static IResult Send(HttpResponse response, string? path)
    {
        if (!Files.TryGetValue(path ?? "", out var file))
        {
            return TypedResults.NotFound();
        }

        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";

        // The browser asks each time, so that an upgrade never mixes old modules with new ones.
        response.Headers.CacheControl = "no-cache";
        return TypedResults.Bytes(file.Content, file.MediaType, entityTag: file.Tag);
    }

    private static byte[] Load(string name)
    {
        using var stream = typeof(PageRoutes).Assembly.GetManifestResourceStream(name)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    /// <summary>The table of reading options, from which the page makes its controls.</summary>
    private static byte[] ReadingOptionsModule()
    {
        var options = ImportFields
            .Options.Where(option => option.Control is not null)
            .Select(option => new
            {
                option.Name,
                option.Type.Repeats,
                option.Control,
            });
        return ModuleOf(options);
    }

    private static byte[] PresetsModule() =>
        ModuleOf(
            Preset.All.ToDictionary(
                entry => Wording.NameOf(entry.Key),
                entry => new { entry.Value.Threshold, ComparesText = entry.Value.Text is not null }
            )
        );

    private static byte[] ModuleOf(object value) =>
        Encoding.UTF8.GetBytes($"export default {JsonSerializer.Serialize(value, JsonSerializerOptions.Web)};");

    private static PageFile Describe(string name, byte[] content)
    {
        var mediaType = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            ".csv" => "text/csv",
            _ => throw new InvalidOperationException($"The page's file {name} has no media type."),
        };
        return new(
            content,
            $"{mediaType}; charset=utf-8",
            new($"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 12)}\"")
        );
    }

    private sealed record PageFile(byte[] Content, string MediaType, EntityTagHeaderValue Tag);
}

using BinSketch.Formats.Decoding;
using BinSketch.Hosting;
using BinSketch.Hosting.Dumps;
using BinSketch.Hosting.Importing;
using BinSketch.Service.Access;
using BinSketch.Service.Configuration;
using BinSketch.Service.Http;
using BinSketch.Service.Lifetime;
using BinSketch.Service.Load;
using BinSketch.Service.Metrics;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Requests;
using Microsoft.Net.Http.Headers;

namespace BinSketch.Service.Files;

/// <summary>The routes that take or give a whole file.</summary>
internal sealed class FileRoutes(ServiceSettings settings, CatalogLoader loader, ServiceMetrics metrics)
{
    private const string DumpMediaType = "application/x-ndjson";
    private const string DatabaseMediaType = "application/vnd.sqlite3";

    public void MapFiles(IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/imports", ImportAsync)
            .WithName("importFile")
            .WithTags(Tags.Files)
            .WithMetadata(new FileTransfer())
            .WithMetadata(ImportFields.Fields)
            .WithMetadata(
                new UploadDescription("id,text,lang\nf,the quick brown fox sleeps,en\ng,der schnelle braune Fuchs,de\n")
            )
            .Produces<ImportResult>()
            .ProducesProblems(StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge);
        routes
            .MapPost("/inspect", InspectAsync)
            .WithName("inspectFile")
            .WithTags(Tags.Files)
            .WithMetadata(new FileTransfer())
            .WithMetadata(ImportFields.ReadingFields)
            .WithMetadata(new UploadDescription("id,milk,bread,eggs\na,1,0,1\nb,0,1,1\n"))
            .Produces<FileInspection>()
            .ProducesProblems(StatusCodes.Status413PayloadTooLarge);
        routes
            .MapGet("/exports", ExportAsync)
            .WithName("exportCollection")
            .ForReaders()
            .WithTags(Tags.Files)
            .WithMetadata(new FileTransfer())
            .Produces<string>(contentType: DumpMediaType);
    }

    public void MapBackup(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/backup", BackUpAsync)
            .WithName("backUpDatabase")
            .WithTags(Tags.Files)
            .WithMetadata(new FileTransfer())
            .Produces<Stream>(contentType: DatabaseMediaType)
            .ProducesProblems(StatusCodes.Status409Conflict);

    /// <summary>Import a file</summary>
    /// <remarks>
    /// A table, JSON, baskets, lines of text, fingerprints, a sparse matrix or a dump, plain or compressed.
    /// <br/>
    /// Execute the example, or pick `multipart/form-data` to choose a file. The whole file is checked first, and then
    /// stored in one step.
    /// </remarks>
    internal async Task<Answer> ImportAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var options = ImportFields.ReadUrl(url);
        var catalog = await loader.GetAsync();

        var collection = (await catalog.GetAsync(url.Collection)).Definition.Name;
        using var file = new UploadedFile(settings.DataDirectory);
        var name = await ReceiveAsync(request, url, file);
        var importer = ImporterOf(catalog);
        var result = await metrics.TimeAsync("import", () =>
            importer.ImportAsync(collection, file.Rewind(), name, options, aborted)
        );
        return new(result with { Errors = ForHttp(result.Errors) });
    }

    /// <summary>See how a file would be read</summary>
    /// <remarks>Its format, each column's role and the first records' features. Nothing is stored.</remarks>
    internal async Task<Answer> InspectAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var options = ImportFields.ReadUrl(url);
        var importer = ImporterOf(await loader.GetAsync());
        using var file = new UploadedFile(settings.DataDirectory);
        var name = await ReceiveAsync(request, url, file);
        var inspection = await importer.InspectAsync(url.Collection, file.Rewind(), name, options, aborted);
        return new(inspection with { Errors = ForHttp(inspection.Errors) });
    }

    /// <summary>Export a collection</summary>
    /// <remarks>
    /// A dump of one moment, with the settings, sketches, feature hashes, metadata and any kept content. Importing
    /// it gives the same answers.
    /// </remarks>
    internal async Task ExportAsync(HttpResponse response, UrlParameters url, CancellationToken aborted)
    {
        var collection = await loader.GetAsync(url.Collection);
        using var export = collection.Export(aborted);
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName($"{collection.Definition.Name}.dump.jsonl");
        response.ContentType = DumpMediaType;
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.XContentTypeOptions = "nosniff";
        foreach (var chunk in DumpWriter.Write(collection.Definition, export))
        {
            await response.Body.WriteAsync(chunk, aborted);
        }
    }

    /// <summary>Back up the database</summary>
    /// <remarks>
    /// One moment of all collections, while writes go on. To restore it, put it in an empty data folder as
    /// binsketch.db. A cluster answers 409: use PostgreSQL's own tools.
    /// </remarks>
    internal async Task<IResult> BackUpAsync(UrlParameters _, CancellationToken aborted)
    {
        // A node that is still joining would answer 503, and so invite a retry that can never succeed.
        if (settings.Cluster.IsOn)
        {
            throw Backup.UnsupportedInCluster();
        }

        var node = await loader.GetNodeAsync();
        var backup = await node.BackUpAsync(aborted);
        return TypedResults.Stream(backup.Content, DatabaseMediaType, backup.FileName);
    }

    private static ImportError[] ForHttp(IEnumerable<ImportError> errors) =>
        [.. errors.Select(error => error.Worded(Problems.ForHttp))];

    /// <summary>Saves the upload, and returns its name if it has one.</summary>
    private async Task<string?> ReceiveAsync(HttpRequest request, UrlParameters url, UploadedFile file) =>
        await Upload.ReceiveAsync(request, file, settings.Limits.MaxImportBytes, request.HttpContext.RequestAborted)
        ?? url.Text(ImportFields.FileName);

    private Importer ImporterOf(ICatalog catalog) =>
        new(
            catalog,
            new ReadLimits(settings.Limits.MaxImportBytes, settings.Limits.MaxLineBytes),
            settings.DataDirectory
        );
}

using BinSketch.Hosting.Dumps;
using BinSketch.Hosting.Importing;
using BinSketch.Scratch;
using BinSketch.Service.Access;
using BinSketch.Service.Hosting;
using BinSketch.Service.Http;
using BinSketch.Service.Load;
using BinSketch.Service.Metrics;
using BinSketch.Service.OpenApi;
using BinSketch.Sqlite;
using Microsoft.Net.Http.Headers;

namespace BinSketch.Service.Files;

/// <summary>The routes that take or give a whole file.</summary>
internal static class FileRoutes
{
    private const string DumpMediaType = "application/x-ndjson";
    private const string DatabaseMediaType = "application/vnd.sqlite3";

    public static void MapFiles(this IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/imports", ImportAsync)
            .WithTags(Tags.Files)
            .WithMetadata(new Transfer())
            .WithMetadata(ImportParameters.All)
            .WithMetadata(
                new UploadDescription("id,text,lang\nf,the quick brown fox sleeps,en\ng,der schnelle braune Fuchs,de\n")
            )
            .Produces<ImportResult>()
            .ProducesProblems(StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge);
        routes
            .MapGet("/exports", ExportAsync)
            .ForReaders()
            .WithTags(Tags.Files)
            .WithMetadata(new Transfer())
            .Produces<string>(contentType: DumpMediaType);
    }

    public static void MapBackup(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/backup", BackUpAsync)
            .WithTags(Tags.Files)
            .WithMetadata(new Transfer())
            .Produces<Stream>(contentType: DatabaseMediaType)
            .ProducesProblems(StatusCodes.Status409Conflict);

    /// <summary>Import a file</summary>
    /// <remarks>
    /// JSON Lines, JSON, CSV, baskets, lines of text, LIBSVM, UCI docword, Matrix Market or a dump, plain or gzipped.
    /// Execute the example, or pick `multipart/form-data` to choose a file. The whole file is checked first, and then
    /// stored in one step.
    /// </remarks>
    internal static async Task<Answer> ImportAsync(
        HttpRequest request,
        UrlParameters url,
        ServiceSettings settings,
        CatalogLoader loader,
        ServiceMetrics metrics,
        CancellationToken aborted
    )
    {
        var options = ImportParameters.Read(url);
        var catalog = await loader.GetAsync();
        var limits = settings.Limits;
        var collection = (await catalog.GetAsync(url.Collection)).Definition.Name;
        using var file = ScratchFile.Create(settings.DataDirectory);
        var name = await Upload.ReceiveAsync(request, file, limits.MaxImportBytes, aborted)
            ?? url.Text(ImportParameters.FileName);
        var importer = new Importer(catalog, new(limits.MaxImportBytes, limits.MaxLineBytes), settings.DataDirectory);
        return new(
            await metrics.TimeAsync("import", () => importer.ImportAsync(collection, file, name, options, aborted))
        );
    }

    /// <summary>Export a collection</summary>
    /// <remarks>
    /// A dump of one moment, with the settings, sketches, feature hashes and metadata. Importing it gives the same
    /// answers.
    /// </remarks>
    internal static async Task ExportAsync(
        HttpResponse response,
        UrlParameters url,
        CatalogLoader loader,
        CancellationToken aborted
    )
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
    internal static async Task<IResult> BackUpAsync(
        UrlParameters _,
        ServiceSettings settings,
        CatalogLoader loader,
        CancellationToken aborted
    )
    {
        if (settings.Cluster.IsOn)
        {
            throw new BinSketchException(
                ErrorKind.Conflict,
                "A cluster keeps its documents in PostgreSQL. "
                    + "Back it up with pg_dump or pg_basebackup, or save one collection with GET /exports."
            );
        }

        await loader.GetAsync();
        var copy = await Task.Factory.StartNew(
            () => Backups.Make(settings.DataDirectory, aborted),
            aborted,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return TypedResults.Stream(copy, DatabaseMediaType, SqliteStore.FileName);
    }
}

using BinSketch.Model;
using BinSketch.Service.Access;
using BinSketch.Service.Hosting;
using BinSketch.Service.Http;
using BinSketch.Service.Metrics;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;

namespace BinSketch.Service.Documents;

/// <summary>The routes under /documents.</summary>
internal static class DocumentRoutes
{
    private const int DefaultLimit = 100;
    private const int MaxLimit = 100_000;

    private static readonly Parameter Id = new("id", "The document's id, percent-encoded.")
    {
        InPath = true,
        Example = "a",
    };
    private static readonly Parameter After = new("after", "Start after this id: the `next` of the page before.");
    private static readonly Parameter Limit = new(
        "limit",
        $"The size of the page, from 1 to {MaxLimit:N0}; {DefaultLimit} if absent.",
        JsonSchemaType.Integer
    );

    public static void MapDocuments(this IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/documents", WriteAsync)
            .WithTags(Tags.Documents)
            .WithMetadata(SkipParameters.All)
            .WithBody<DocumentBody>(
                """{"id": "a", "text": "the quick brown fox jumps over the lazy dog", "metadata": {"lang": "en"}}"""
            )
            .Produces<WriteResult>(StatusCodes.Status201Created)
            .Produces<WriteResult>();
        routes
            .MapPost("/documents/batch", WriteBatchAsync)
            .WithTags(Tags.Documents)
            .WithMetadata(SkipParameters.All)
            .WithBody<DocumentBody[]>(
                """
                [{"id": "b", "text": "the quick brown fox jumps over the lazy old dog", "metadata": {"lang": "en"}},
                 {"id": "c", "tokens": ["quick", "red", "fox"]},
                 {"id": "d", "indices": [3, 17, 4294967296]},
                 {"id": "e", "categories": {"colour": "red", "legs": 4}}]
                """
            )
            .Produces<BatchAnswer>();
        routes
            .MapGet("/documents", ListAsync)
            .ForReaders()
            .WithTags(Tags.Documents)
            .WithMetadata(After, Limit)
            .Produces<DocumentPage>();
        routes
            .MapGet("/documents/{id}", FindAsync)
            .ForReaders()
            .WithTags(Tags.Documents)
            .WithMetadata(Id)
            .Produces<StoredDocument>();
        routes.MapDelete("/documents/{id}", DeleteAsync).WithTags(Tags.Deleting).WithMetadata(Id);
    }

    /// <summary>Store a document</summary>
    /// <remarks>When the reply arrives, the document is on disk and searchable. An existing id is replaced.</remarks>
    /// <response code="201">The id was new.</response>
    /// <response code="200">The document replaced another, or was left out as a near-copy.</response>
    internal static async Task<Answer> WriteAsync(
        HttpRequest request,
        UrlParameters url,
        RequestBody body,
        CatalogLoader loader,
        ServiceMetrics metrics,
        CancellationToken aborted
    )
    {
        var catalog = await loader.GetAsync();
        var document = await body.ReadAsync(request, DocumentReader.ReadAlone);
        var result = (
            await metrics.TimeAsync("document", () =>
                catalog.WriteAsync(url.Collection, [document], SkipParameters.Read(url), aborted)
            )
        )[0];
        if (result.Status != WriteStatus.Created)
        {
            return new(result);
        }

        var query =
            url.Collection == CollectionDefinition.DefaultName
                ? ""
                : $"?collection={Uri.EscapeDataString(url.Collection)}";
        return new(result, StatusCodes.Status201Created)
        {
            Location = $"/documents/{Uri.EscapeDataString(result.Id)}{query}",
        };
    }

    /// <summary>Store many documents</summary>
    /// <remarks>All are stored or none is. Of two with the same id, the last wins.</remarks>
    internal static async Task<Answer> WriteBatchAsync(
        HttpRequest request,
        UrlParameters url,
        RequestBody body,
        CatalogLoader loader,
        ServiceMetrics metrics,
        CancellationToken aborted
    )
    {
        var catalog = await loader.GetAsync();
        var documents = await body.ReadBatchAsync(request, "Document", DocumentReader.Read);
        var results = await metrics.TimeAsync("batch", () =>
            catalog.WriteAsync(url.Collection, documents, SkipParameters.Read(url), aborted)
        );
        var created = results.Count(result => result.Status == WriteStatus.Created);
        var replaced = results.Count(result => result.Status == WriteStatus.Replaced);
        return new(new BatchAnswer(created, replaced, results.Count - created - replaced, results))
        {
            Entries = results.Count,
        };
    }

    /// <summary>List documents</summary>
    /// <remarks>A page at a time, in id order. On the last page, `next` is null.</remarks>
    internal static async Task<Answer> ListAsync(UrlParameters url, CatalogLoader loader)
    {
        var limit = url.Integer(Limit) ?? DefaultLimit;
        if (limit is < 1 or > MaxLimit)
        {
            throw UrlParameters.Mismatch(Limit, $"from 1 to {MaxLimit:N0}", url.Text(Limit));
        }

        var page = await (await loader.GetAsync(url.Collection)).ListAsync(url.Text(After), limit);
        return new(page) { Entries = page.Documents.Count };
    }

    /// <summary>Get a document</summary>
    /// <remarks>Its size, sketch and metadata. The content itself is not stored.</remarks>
    internal static async Task<Answer> FindAsync(UrlParameters url, CatalogLoader loader) =>
        new(await (await loader.GetAsync(url.Collection)).FindAsync(url.LastSegment) ?? throw Missing(url));

    /// <summary>Delete a document</summary>
    /// <remarks>When the reply arrives, no search finds it.</remarks>
    internal static async Task<NoContent> DeleteAsync(
        UrlParameters url,
        CatalogLoader loader,
        ServiceMetrics metrics,
        CancellationToken aborted
    )
    {
        var catalog = await loader.GetAsync();
        return await metrics.TimeAsync("delete", () => catalog.RemoveAsync(url.Collection, url.LastSegment, aborted))
            ? TypedResults.NoContent()
            : throw Missing(url);
    }

    private static BinSketchException Missing(UrlParameters url) =>
        BinSketchException.NotFound(
            $"The collection '{url.Collection}' has no document '{Excerpt.Of(url.LastSegment)}'. "
                + "GET /documents lists the ids."
        );
}

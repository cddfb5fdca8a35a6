using BinSketch.Model;
using BinSketch.Service.Access;
using BinSketch.Service.Http;
using BinSketch.Service.Lifetime;
using BinSketch.Service.Metrics;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Requests;
using Microsoft.AspNetCore.Http.HttpResults;

namespace BinSketch.Service.Documents;

/// <summary>The routes under /documents.</summary>
internal sealed class DocumentRoutes(RequestBody body, CatalogLoader loader, ServiceMetrics metrics)
{
    public void MapDocuments(IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/documents", WriteAsync)
            .WithName("addDocument")
            .WithTags(Tags.Documents)
            .WithMetadata(SkipSimilarFields.Fields)
            .WithBody(
                DocumentFields.Body,
                """{"id": "a", "text": "the quick brown fox jumps over the lazy dog", "metadata": {"lang": "en"}}"""
            )
            .Produces<WriteResult>(StatusCodes.Status201Created)
            .Produces<WriteResult>();
        routes
            .MapPost("/documents/batch", WriteBatchAsync)
            .WithName("addDocuments")
            .WithTags(Tags.Documents)
            .WithMetadata(SkipSimilarFields.Fields)
            .WithBatchBody(
                DocumentFields.Body,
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
            .WithName("listDocuments")
            .ForReaders()
            .WithTags(Tags.Documents)
            .WithMetadata(UrlFields.After, UrlFields.Limit, UrlFields.Content)
            .Produces<DocumentPage>();
        routes
            .MapGet("/documents/{id}", FindAsync)
            .WithName("getDocument")
            .ForReaders()
            .WithTags(Tags.Documents)
            .WithMetadata(UrlFields.DocumentId)
            .Produces<StoredDocument>();
        routes
            .MapPatch("/documents/{id}", PatchAsync)
            .WithName("patchDocument")
            .WithTags(Tags.Documents)
            .WithMetadata(UrlFields.DocumentId)
            .WithBody(ChangeFields.Patch, """{"metadata": {"year": 2024}}""")
            .Produces<StoredDocument>();
        routes
            .MapPost("/documents/delete", DeleteManyAsync)
            .WithName("deleteDocuments")
            .WithTags(Tags.Deleting)
            .WithBody(ChangeFields.Delete, """{"ids": ["d", "e"]}""")
            .Produces<DeleteAnswer>();
        routes
            .MapDelete("/documents/{id}", DeleteAsync)
            .WithName("deleteDocument")
            .WithTags(Tags.Deleting)
            .WithMetadata(UrlFields.DocumentId);
    }

    /// <summary>Store a document</summary>
    /// <remarks>When the reply arrives, the document is on disk and searchable. An existing id is replaced.</remarks>
    /// <response code="201">The id was new.</response>
    /// <response code="200">The document replaced another, or was left out as a near-copy.</response>
    internal async Task<Answer> WriteAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        var document = await body.ReadAsync(request, DocumentFields.ReadSingle);
        var results = await metrics.TimeAsync("document", () =>
            catalog.WriteAsync(url.Collection, [document], SkipSimilarFields.ReadUrl(url), aborted)
        );
        var result = WithNotes(results[0], document);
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
    internal async Task<Answer> WriteBatchAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        var documents = await body.ReadBatchAsync(request, "Document", DocumentFields.Body.Read);
        var results = await metrics.TimeAsync("batch", () =>
            catalog.WriteAsync(url.Collection, documents, SkipSimilarFields.ReadUrl(url), aborted)
        );
        var created = results.Count(result => result.Status == WriteStatus.Created);
        var replaced = results.Count(result => result.Status == WriteStatus.Replaced);
        return new(
            new BatchAnswer(
                created,
                replaced,
                results.Count - created - replaced,
                [.. results.Zip(documents, WithNotes)]
            )
        )
        {
            Entries = results.Count,
        };
    }

    /// <summary>List documents</summary>
    /// <remarks>A page at a time, in id order. On the last page, `next` is null.</remarks>
    internal async Task<Answer> ListAsync(UrlParameters url)
    {
        var limit = url.GetOrDefault(UrlFields.Limit, UrlFields.DefaultLimit);
        if (limit is < 1 or > UrlFields.MaxLimit)
        {
            throw UrlValues.Mismatch(
                UrlFields.Limit.Name,
                $"from 1 to {UrlFields.MaxLimit:N0}",
                url.Text(UrlFields.Limit)
            );
        }

        var collection = await loader.GetAsync(url.Collection);
        var page = await collection.ListAsync(
            url.Text(UrlFields.After),
            limit,
            url.GetOrDefault(UrlFields.Content, false)
        );
        return new(page) { Entries = page.Documents.Count };
    }

    /// <summary>Get a document</summary>
    /// <remarks>Its size, sketch and metadata, and its content if the collection has `keepContent`.</remarks>
    internal async Task<Answer> FindAsync(UrlParameters url)
    {
        var collection = await loader.GetAsync(url.Collection);
        return new(await collection.FindAsync(url.LastSegment) ?? throw Missing(url));
    }

    /// <summary>Delete a document</summary>
    /// <remarks>When the reply arrives, no search finds it.</remarks>
    internal async Task<NoContent> DeleteAsync(UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        var removed = await metrics.TimeAsync("delete", () =>
            catalog.RemoveAsync(url.Collection, url.LastSegment, aborted)
        );
        return removed ? TypedResults.NoContent() : throw Missing(url);
    }

    /// <summary>Change a document's metadata</summary>
    /// <remarks>By a JSON merge patch. The features stay.</remarks>
    internal async Task<Answer> PatchAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        var patch = await body.ReadAsync(request, ChangeFields.ReadPatch);
        var patched = await metrics.TimeAsync("patch", () =>
            catalog.PatchAsync(url.Collection, url.LastSegment, patch.Metadata, aborted)
        );
        return new(patched ?? throw Missing(url));
    }

    /// <summary>Delete many documents</summary>
    /// <remarks>By their ids, or by a filter. All are deleted or none is.</remarks>
    internal async Task<Answer> DeleteManyAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        var wanted = await body.ReadAsync(request, ChangeFields.Delete.Read);
        return new(
            new DeleteAnswer(
                await metrics.TimeAsync("delete", () => catalog.RemoveRangeAsync(url.Collection, wanted, aborted))
            )
        );
    }

    private static WriteResult WithNotes(WriteResult result, Document document) =>
        ContentFields.NotesOn(document.Content) is { } notes
            ? result with
            {
                Notes = notes.Messages(),
                Notices = notes,
            }
            : result;

    private static BinSketchException Missing(UrlParameters url) =>
        BinSketchException.NotFound(
            Notice.Of(
                NoticeCode.DocumentNotFound,
                $"The collection '{url.Collection}' has no document '{Excerpt.Of(url.LastSegment)}'."
            )
        );
}

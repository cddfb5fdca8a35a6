using BinSketch.Hosting;
using BinSketch.Service.Access;
using BinSketch.Service.Http;
using BinSketch.Service.Lifetime;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Requests;
using Microsoft.AspNetCore.Http.HttpResults;

namespace BinSketch.Service.Collections;

/// <summary>The routes under /collections.</summary>
internal sealed class CollectionRoutes(RequestBody body, CatalogLoader loader)
{
    public void MapCollections(IEndpointRouteBuilder routes)
    {
        var named = routes.MapGroup("/collections/{name}").WithMetadata(UrlFields.CollectionName);
        named
            .MapPut("", PutAsync)
            .WithName("createCollection")
            .WithTags(Tags.Collections)
            .WithBody(
                SettingsFields.Body,
                """{"seed": 42, "keepContent": true, "text": {"unit": "word", "shingle": 3}}""",
                required: false
            )
            .Produces<CollectionInfo>(StatusCodes.Status201Created)
            .Produces<CollectionInfo>()
            .ProducesProblems(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);
        named
            .MapGet("", DescribeAsync)
            .WithName("getCollection")
            .ForReaders()
            .WithTags(Tags.Collections)
            .Produces<CollectionInfo>()
            .ProducesProblems(StatusCodes.Status404NotFound);
        named
            .MapDelete("", DeleteAsync)
            .WithName("deleteCollection")
            .WithTags(Tags.Deleting)
            .ProducesProblems(StatusCodes.Status404NotFound);
        routes
            .MapGet("/collections", ListAsync)
            .WithName("listCollections")
            .ForReaders()
            .WithTags(Tags.Collections)
            .Produces<CollectionInfo[]>();
    }

    /// <summary>Create a collection</summary>
    /// <remarks>
    /// An empty body gives the default settings. An empty collection takes new settings; one with documents keeps its
    /// own.
    /// </remarks>
    /// <response code="201">The collection is new.</response>
    /// <response code="200">It has these settings, or was empty and took them. An omitted seed matches any.</response>
    internal async Task<Answer> PutAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        var wanted = await body.ReadAsync(request, SettingsFields.Body.Read, whenEmpty: () =>
            new CollectionRequest(new())
        );
        var settings = await LikeSettings.ResolveAsync(catalog, wanted);
        var (info, created) = await catalog.PutAsync(url.LastSegment, settings, aborted);
        return created
            ? new(info, StatusCodes.Status201Created) { Location = $"/collections/{Uri.EscapeDataString(info.Name)}" }
            : new(info);
    }

    /// <summary>Describe a collection</summary>
    /// <remarks>Its settings, its number of documents and the memory that its index takes.</remarks>
    internal async Task<Answer> DescribeAsync(UrlParameters url)
    {
        var collection = await loader.GetAsync(url.LastSegment);
        return new(await collection.DescribeAsync());
    }

    /// <summary>Delete a collection</summary>
    /// <remarks>Its documents go with it. Deleting `default` empties it.</remarks>
    internal async Task<NoContent> DeleteAsync(UrlParameters url, CancellationToken aborted)
    {
        var catalog = await loader.GetAsync();
        await catalog.DeleteAsync(url.LastSegment, aborted);
        return TypedResults.NoContent();
    }

    /// <summary>List the collections</summary>
    /// <remarks>In order of name.</remarks>
    internal async Task<Answer> ListAsync(UrlParameters _)
    {
        var catalog = await loader.GetAsync();
        return new(await catalog.ListAsync());
    }
}

using BinSketch.Service.Access;
using BinSketch.Service.Http;
using BinSketch.Service.Lifetime;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Requests;

namespace BinSketch.Service.Search;

/// <summary>The routes /similar, /classify and /compare.</summary>
internal sealed class SearchRoutes(RequestBody body, CatalogLoader loader, SearchRunner runner)
{
    public void MapSearch(IEndpointRouteBuilder routes)
    {
        var search = routes.MapGroup("").ForReaders().WithTags(Tags.Search);
        search
            .MapGet("/similar", SearchByUrlAsync)
            .WithName("searchByUrl")
            .WithMetadata(SearchFields.Table.Fields)
            .Produces<SearchAnswer>();
        search
            .MapPost("/similar", SearchByBodyAsync)
            .WithName("search")
            .WithBody(
                SearchFields.Body,
                """{"text": "a quick brown fox", "measure": "cosine", "k": 5, "filter": {"lang": "en"}}"""
            )
            .Produces<SearchAnswer>();
        search
            .MapPost("/similar/batch", SearchBatchAsync)
            .WithName("searchBatch")
            .WithBatchBody(
                SearchFields.Body,
                """[{"id": "a", "mode": "estimate"}, {"indices": [3, 17], "measure": "containment", "threshold": 1}]"""
            )
            .Produces<SearchAnswer[]>();
        search
            .MapPost("/classify", ClassifyAsync)
            .WithName("classify")
            .WithBody(ClassifyFields.Body, """{"text": "a quick brown fox", "label": "lang", "k": 5}""")
            .Produces<Classification>();
        search
            .MapGet("/compare", CompareByUrlAsync)
            .WithName("compareDocuments")
            .WithMetadata(ComparisonFields.IdA, ComparisonFields.IdB, ComparisonFields.Explain)
            .Produces<Comparison>();
        search
            .MapPost("/compare", CompareByBodyAsync)
            .WithName("compare")
            .WithBody(ComparisonFields.Body, """{"a": {"id": "a"}, "b": {"text": "the quick red fox"}}""")
            .Produces<Comparison>();
    }

    /// <summary>Find similar documents, or list the similar pairs</summary>
    /// <remarks>
    /// Give one of `id`, `indices`, `tokens`, `text`, `categories` and `bits`. With none of them and a threshold, the
    /// answer lists every similar pair of stored documents.
    /// </remarks>
    internal Task<Answer> SearchByUrlAsync(UrlParameters url, CancellationToken aborted) =>
        SearchAsync(SearchFields.Table.ReadUrl(url), url, aborted);

    /// <summary>Find similar documents, with the search in the body</summary>
    /// <remarks>The same as GET /similar, for queries too long for a URL.</remarks>
    internal async Task<Answer> SearchByBodyAsync(HttpRequest request, UrlParameters url, CancellationToken aborted) =>
        await SearchAsync(await body.ReadAsync(request, SearchFields.Body.Read), url, aborted);

    /// <summary>Run many searches</summary>
    /// <remarks>
    /// One answer for each search, in order. If one fails, the request fails and the problem names it.
    /// </remarks>
    internal async Task<Answer> SearchBatchAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var collection = await loader.GetAsync(url.Collection);
        var searches = await body.ReadBatchAsync(request, "Search", SearchFields.Body.Read);
        var answers = await runner.RunAsync(collection, searches, aborted);
        return new(answers) { Entries = answers.Sum(answer => 1L + answer.Results.Count) };
    }

    /// <summary>Label a query by its nearest neighbours</summary>
    /// <remarks>
    /// The k nearest documents that have a value under the metadata key `label` vote, each by its similarity.
    /// </remarks>
    internal async Task<Answer> ClassifyAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var classify = await body.ReadAsync(request, ClassifyFields.Body.Read);
        var collection = await loader.GetAsync(url.Collection);
        var answer = await runner.RunAsync(collection, classify.ToSearch(), aborted);
        return new(Classification.Of(classify, answer)) { Entries = answer.Results.Count };
    }

    /// <summary>Compare two stored documents</summary>
    /// <remarks>The paper's estimates, the calibrated ones and the true scores, side by side.</remarks>
    internal async Task<Answer> CompareByUrlAsync(UrlParameters url, CancellationToken aborted)
    {
        var collection = await loader.GetAsync(url.Collection);
        var a = Query.FromId(url.Get(ComparisonFields.IdA));
        var b = Query.FromId(url.Get(ComparisonFields.IdB));
        var explain = url.GetOrDefault(ComparisonFields.Explain, false);
        return new(await runner.RunAsync(collection, new ComparisonRequest(a, b, explain), aborted));
    }

    /// <summary>Compare any two sets</summary>
    /// <remarks>Each is a stored document or content given on the spot. Nothing is stored.</remarks>
    internal async Task<Answer> CompareByBodyAsync(HttpRequest request, UrlParameters url, CancellationToken aborted)
    {
        var collection = await loader.GetAsync(url.Collection);
        var comparison = await body.ReadAsync(request, ComparisonFields.Body.Read);
        return new(await runner.RunAsync(collection, comparison, aborted));
    }

    private async Task<Answer> SearchAsync(SearchRequest search, UrlParameters url, CancellationToken aborted)
    {
        var answer = await runner.RunAsync(await loader.GetAsync(url.Collection), search, aborted);
        return new(answer) { Entries = answer.Results.Count };
    }
}

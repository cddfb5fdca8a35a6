using System.Net;
using System.Runtime.CompilerServices;
using BinSketch.Client.Http;
using BinSketch.Model;
using BinSketch.Wire.Requests;

namespace BinSketch.Client;

/// <summary>
/// Calls a BinSketch service, on one of its collections. It is immutable and safe for any number of threads.
/// A refused request throws <see cref="ProblemException"/>, and one that gets no whole answer
/// <see cref="HttpRequestException"/>.
/// </summary>
public sealed partial class BinSketchClient : IBinSketchClient
{
    private const int PageSize = 1000;

    private static readonly Lazy<HttpClient> Shared = new(() =>
        new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(2) })
        {
            Timeout = Timeout.InfiniteTimeSpan,
        }
    );

    private readonly Transport _transport;

    /// <summary>
    /// Calls the service at an address, over connections that all such clients share. Calls have no time limit but
    /// their token.
    /// </summary>
    public BinSketchClient(Uri address)
        : this(new Transport(Shared.Value, address), CollectionDefinition.DefaultName) { }

    /// <summary>
    /// Calls the service at the <see cref="HttpClient.BaseAddress"/> of a client that stays the caller's.
    /// </summary>
    /// <remarks>
    /// Its <see cref="HttpClient.Timeout"/> limits a whole import, so make that infinite for large files.
    /// </remarks>
    public BinSketchClient(HttpClient httpClient)
        : this(
            new Transport(httpClient ?? throw new ArgumentNullException(nameof(httpClient)), httpClient.BaseAddress),
            CollectionDefinition.DefaultName
        ) { }

    private BinSketchClient(Transport transport, string collection)
    {
        _transport = transport;
        Collection = collection;
    }

    /// <summary>
    /// The name of the collection that calls work on: "default", unless <see cref="WithCollection"/> gave another.
    /// </summary>
    public string Collection { get; }

    /// <summary>A client for another collection of the same service. This sends nothing and creates nothing.</summary>
    public BinSketchClient WithCollection(string name) => new(_transport, IdType.RequireValid(name));

    IBinSketchClient IBinSketchClient.WithCollection(string name) => WithCollection(name);

    /// <summary>A client that sends this write key or read key with every call.</summary>
    public BinSketchClient WithKey(string key) => new(_transport.WithKey(key), Collection);

    /// <summary>Stores a document. An existing id is replaced.</summary>
    public Task<WriteResult> AddAsync(Document document) => AddAsync(document, CancellationToken.None);

    /// <inheritdoc cref="AddAsync(Document)"/>
    public Task<WriteResult> AddAsync(Document document, CancellationToken cancellationToken) =>
        AddAsync(document, null, cancellationToken);

    /// <summary>Stores a document, unless it is a near-copy of one with another id.</summary>
    public Task<WriteResult> AddAsync(
        Document document,
        SkipSimilar? skipSimilar,
        CancellationToken cancellationToken = default
    ) =>
        _transport.PostAsync(
            Route("documents").With(SkipSimilarFields.WriteUrl(skipSimilar)),
            JsonBody.Of(document, DocumentFields.Write),
            AnswerContext.Default.WriteResult,
            cancellationToken
        );

    /// <summary>Stores all documents or none. Of two with the same id, the last wins.</summary>
    public Task<IReadOnlyList<WriteResult>> AddRangeAsync(IEnumerable<Document> documents) =>
        AddRangeAsync(documents, CancellationToken.None);

    /// <inheritdoc cref="AddRangeAsync(IEnumerable{Document})"/>
    public async Task<IReadOnlyList<WriteResult>> AddRangeAsync(
        IEnumerable<Document> documents,
        CancellationToken cancellationToken
    ) => (await AddRangeAsync(documents, null, cancellationToken).ConfigureAwait(false)).Results;

    /// <summary>Stores all documents but the near-copies, or none, and counts the outcomes.</summary>
    public Task<BatchResult> AddRangeAsync(
        IEnumerable<Document> documents,
        SkipSimilar? skipSimilar,
        CancellationToken cancellationToken = default
    ) =>
        PostBatchAsync(
            Route("documents/batch").With(SkipSimilarFields.WriteUrl(skipSimilar)),
            JsonBody.OfBatch(documents, DocumentFields.Write),
            cancellationToken
        );

    /// <summary>
    /// The size, sketch, metadata and any kept content of a document; null if the id is unknown. An unknown collection
    /// throws.
    /// </summary>
    public async Task<StoredDocument?> FindAsync(string id, CancellationToken cancellationToken = default)
    {
        var finding = _transport.GetAsync(DocumentRoute(id), AnswerContext.Default.StoredDocument, cancellationToken);
        return await IsFoundAsync(finding, cancellationToken).ConfigureAwait(false)
            ? await finding.ConfigureAwait(false)
            : null;
    }

    /// <summary>Removes a document, and returns whether there was one. An unknown collection throws.</summary>
    public async Task<bool> RemoveAsync(string id, CancellationToken cancellationToken = default)
    {
        var deleting = _transport.DeleteAsync(DocumentRoute(id), cancellationToken);
        return await IsFoundAsync(deleting, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Removes all the documents that a request names, or none, and returns how many there were.</summary>
    public async Task<long> RemoveRangeAsync(DeleteRequest request, CancellationToken cancellationToken = default)
    {
        var answer = await _transport
            .PostAsync(
                Route("documents/delete"),
                JsonBody.Of(request, ChangeFields.Delete.Write),
                AnswerContext.Default.DeleteAnswer,
                cancellationToken
            )
            .ConfigureAwait(false);
        return answer.Deleted;
    }

    /// <summary>Applies a JSON merge patch (RFC 7396) to a document's metadata. Null if the id is unknown.</summary>
    public async Task<StoredDocument?> PatchAsync(
        string id,
        Metadata patch,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(patch);
        var route = DocumentRoute(id);
        var body = JsonBody.Of(new PatchRequest(patch), ChangeFields.Patch.Write);
        var patching = _transport.PatchAsync(route, body, AnswerContext.Default.StoredDocument, cancellationToken);
        return await IsFoundAsync(patching, cancellationToken).ConfigureAwait(false)
            ? await patching.ConfigureAwait(false)
            : null;
    }

    /// <summary>One page of documents, in code point order of id.</summary>
    /// <param name="after">The <see cref="DocumentPage.Next"/> of the page before; null for the first.</param>
    /// <param name="limit">The size of the page; null for the service's default.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<DocumentPage> ListAsync(
        string? after = null,
        int? limit = null,
        CancellationToken cancellationToken = default
    ) =>
        _transport.GetAsync(
            Route("documents").With(UrlFields.After, after).With(UrlFields.Limit, limit),
            AnswerContext.Default.DocumentPage,
            cancellationToken
        );

    /// <summary>
    /// Every document in code point order of id, fetched a page at a time. The pages are no single snapshot.
    /// </summary>
    public async IAsyncEnumerable<StoredDocument> ListAllAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        string? after = null;
        do
        {
            var page = await ListAsync(after, PageSize, cancellationToken).ConfigureAwait(false);
            foreach (var document in page.Documents)
            {
                yield return document;
            }

            after = page.Next;
        } while (after is not null);
    }

    /// <summary>Finds the documents that are like a query, or without one, the similar pairs.</summary>
    public Task<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellationToken = default) =>
        _transport.PostAsync(
            Route("similar"),
            JsonBody.Of(request, SearchFields.Body.Write),
            AnswerContext.Default.SearchAnswer,
            cancellationToken
        );

    /// <summary>Labels a query by the votes of the nearest documents that have a label.</summary>
    public Task<Classification> ClassifyAsync(ClassifyRequest request, CancellationToken cancellationToken = default) =>
        _transport.PostAsync(
            Route("classify"),
            JsonBody.Of(request, ClassifyFields.Body.Write),
            AnswerContext.Default.Classification,
            cancellationToken
        );

    /// <summary>Runs many searches in one request, and answers them in order.</summary>
    public Task<IReadOnlyList<SearchAnswer>> SearchBatchAsync(
        IEnumerable<SearchRequest> requests,
        CancellationToken cancellationToken = default
    ) =>
        _transport.PostAsync(
            Route("similar/batch"),
            JsonBody.OfBatch(requests, SearchFields.Body.Write),
            AnswerContext.Default.IReadOnlyListSearchAnswer,
            cancellationToken
        );

    /// <summary>Scores two sets by the paper's estimators, by the calibrated estimate and exactly.</summary>
    public Task<Comparison> CompareAsync(Query a, Query b, CancellationToken cancellationToken = default) =>
        PostComparisonAsync(a, b, explain: false, cancellationToken);

    /// <summary>
    /// As <see cref="CompareAsync"/>, and names the shared features. That needs the content of one set, given or kept.
    /// </summary>
    public Task<Comparison> ExplainAsync(Query a, Query b, CancellationToken cancellationToken = default) =>
        PostComparisonAsync(a, b, explain: true, cancellationToken);

    private Task<Comparison> PostComparisonAsync(Query a, Query b, bool explain, CancellationToken cancel)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        var body = JsonBody.Of(new ComparisonRequest(a, b, explain), ComparisonFields.Body.Write);
        return _transport.PostAsync(Route("compare"), body, AnswerContext.Default.Comparison, cancel);
    }

    private async Task<BatchResult> PostBatchAsync(Target target, HttpContent body, CancellationToken cancel)
    {
        var answer = await _transport
            .PostAsync(target, body, AnswerContext.Default.BatchAnswer, cancel)
            .ConfigureAwait(false);
        return new()
        {
            Created = answer.Created,
            Replaced = answer.Replaced,
            Duplicates = answer.Duplicates,
            Results = answer.Results ?? throw _transport.NotFromBinSketch(null),
        };
    }

    private Target Route(string path) => new Target(path).With(UrlFields.Collection, Collection);

    private Target DocumentRoute(string id) => Route($"documents/{Target.Segment(id)}");

    /// <summary>
    /// Waits for a call about a document. After a 404 it lists the collection, which throws if it is the collection
    /// that is missing or the address that is wrong.
    /// </summary>
    private async Task<bool> IsFoundAsync(Task call, CancellationToken cancel)
    {
        try
        {
            await call.ConfigureAwait(false);
            return true;
        }
        catch (ProblemException problem) when (problem.StatusCode == HttpStatusCode.NotFound)
        {
            await ListAsync(limit: 1, cancellationToken: cancel).ConfigureAwait(false);
            return false;
        }
    }
}

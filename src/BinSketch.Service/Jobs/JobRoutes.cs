using BinSketch.Hosting;
using BinSketch.Hosting.Importing;
using BinSketch.Service.Access;
using BinSketch.Service.Configuration;
using BinSketch.Service.Http;
using BinSketch.Service.Lifetime;
using BinSketch.Service.OpenApi;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Requests;
using Microsoft.AspNetCore.Http.HttpResults;

namespace BinSketch.Service.Jobs;

/// <summary>The routes that start long work, and those under /jobs.</summary>
internal sealed class JobRoutes(RequestBody body, ServiceSettings settings, CatalogLoader loader, JobQueue queue)
{
    private ResultSpace ResultSpace => new(settings.DataDirectory, queue.AdmitResult);

    public void MapJobStarts(IEndpointRouteBuilder routes)
    {
        var starts = routes
            .MapGroup("")
            .ForReaders()
            .WithTags(Tags.Jobs)
            .WithMetadata(
                new ProducesResponseTypeMetadata(StatusCodes.Status202Accepted, typeof(JobInfo), ["application/json"])
            );
        var joins = starts.MapGroup("").ProducesProblems(StatusCodes.Status409Conflict);
        joins
            .MapPost("/duplicates", DuplicatesAsync)
            .WithName("findDuplicates")
            .WithBody(JobFields.Duplicates, """{"measure": "jaccard", "threshold": 0.8}""");
        joins
            .MapPost("/pairs", PairsAsync)
            .WithName("findPairs")
            .WithBody(JobFields.Pairs, """{"measure": "jaccard", "threshold": 0.5}""");
        joins
            .MapPost("/knn", KnnAsync)
            .WithName("findNeighbours")
            .WithBody(JobFields.Knn, """{"measure": "jaccard", "k": 5}""");
        starts
            .MapPost("/clusters", ClustersAsync)
            .WithName("findClusters")
            .WithBody(JobFields.Clusters, """{"algorithm": "sphericalKMeans", "k": 2, "seed": 1}""");
    }

    public void MapCopy(IEndpointRouteBuilder routes) =>
        routes
            .MapGroup("/collections/{name}")
            .MapPost("/copy", CopyAsync)
            .WithName("copyCollection")
            .WithTags(Tags.Collections)
            .WithMetadata(UrlFields.CollectionName)
            .WithBody(CopyFields.Body, """{"to": "example-words", "settings": {"text": {"shingle": 1}}}""")
            .Produces<JobInfo>(StatusCodes.Status202Accepted)
            .ProducesProblems(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);

    /// <summary>Its example needs kept content, so it follows the one that creates such a collection.</summary>
    public void MapPassages(IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/passages", PassagesAsync)
            .WithName("findPassages")
            .ForReaders()
            .WithTags(Tags.Passages)
            .WithMetadata(UrlFields.Collection with { Example = UrlFields.CollectionName.Example })
            .WithBody(
                PassagesFields.Body,
                """{"text": "As I wrote before, the quick brown fox jumps over the lazy dog.", "k": 5}"""
            )
            .Produces<JobInfo>(StatusCodes.Status202Accepted)
            .ProducesProblems(StatusCodes.Status404NotFound);

    public void MapJobs(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/jobs", ListAsync).WithName("listJobs").ForReaders().WithTags(Tags.Jobs).Produces<JobInfo[]>();

        var job = routes
            .MapGroup("/jobs")
            .ForReaders()
            .WithMetadata(UrlFields.JobId)
            .ProducesProblems(StatusCodes.Status404NotFound);
        job.MapGet("/{id}", DescribeAsync).WithName("getJob").WithTags(Tags.Jobs).Produces<JobInfo>();
        job.MapGet("/{id}/result", SendResultAsync)
            .WithName("getJobResult")
            .WithTags(Tags.Jobs)
            .ProducesProblems(StatusCodes.Status409Conflict)
            .WithMetadata(
                UrlFields.Format,
                new AlternativesDescription(
                    typeof(DuplicatesAnswer),
                    typeof(PairsAnswer),
                    typeof(ClustersAnswer),
                    typeof(KnnAnswer),
                    typeof(CopyResult),
                    typeof(PassagesAnswer)
                )
            );
        job.MapDelete("/{id}", CancelAsync).WithName("cancelJob").WithTags(Tags.Deleting);
        job.MapDelete("/{id}/result", DeleteResultAsync).WithName("deleteJobResult").WithTags(Tags.Deleting);
    }

    /// <summary>Find all duplicates</summary>
    /// <remarks>Starts a job whose result is groups, each with one document to keep.</remarks>
    internal Task<Answer> DuplicatesAsync(HttpRequest http, UrlParameters url) =>
        StartAsync("duplicates", http, url, JobFields.Duplicates, (jobs, request) => jobs.DuplicatesAsync(request));

    /// <summary>Find all similar pairs</summary>
    /// <remarks>
    /// Starts a job whose result is every pair that meets the threshold, with their total and a histogram of their
    /// scores.
    /// </remarks>
    internal Task<Answer> PairsAsync(HttpRequest http, UrlParameters url) =>
        StartAsync("pairs", http, url, JobFields.Pairs, (jobs, request) =>
            jobs.PairsAsync(request, settings.Limits.MaxPairs)
        );

    /// <summary>Find the nearest neighbours of every document</summary>
    /// <remarks>Starts a job whose result is the k best matches of each document.</remarks>
    internal Task<Answer> KnnAsync(HttpRequest http, UrlParameters url) =>
        StartAsync("knn", http, url, JobFields.Knn, (jobs, request) =>
            jobs.KnnAsync(request, settings.Limits.MaxPairs)
        );

    /// <summary>Cluster the documents</summary>
    /// <remarks>
    /// Starts a job that divides the collection into k clusters, or fewer if it has fewer distinct sketches.
    /// </remarks>
    internal Task<Answer> ClustersAsync(HttpRequest http, UrlParameters url) =>
        StartAsync("clusters", http, url, JobFields.Clusters, (jobs, request) => jobs.ClustersAsync(request));

    /// <summary>Copy a collection under other settings</summary>
    /// <remarks>
    /// Starts a job that sketches the kept content again, and fills a new collection with all of it or none. The
    /// original needs `keepContent`, and stays as it is.
    /// </remarks>
    internal async Task<Answer> CopyAsync(string name, HttpRequest http, UrlParameters _)
    {
        var request = await body.ReadAsync(http, CopyFields.Body.Read);
        var copy = new CollectionCopy(await loader.GetAsync(), name, request, ResultSpace);
        return Start("copy", name, await copy.PrepareAsync());
    }

    /// <summary>Find the passages that a text shares with stored documents</summary>
    /// <remarks>
    /// Starts a job whose result is the share of the text that is found in the collection, and each document with its
    /// passages, copied or reworded. The collection needs `keepContent`.
    /// </remarks>
    internal async Task<Answer> PassagesAsync(HttpRequest http, UrlParameters url)
    {
        var request = await body.ReadAsync(http, PassagesFields.Body.Read);
        var passages = new PassagesJob(await loader.GetAsync(), url.Collection, request, ResultSpace);
        return Start("passages", url.Collection, await passages.PrepareAsync());
    }

    /// <summary>List the jobs</summary>
    /// <remarks>Those that wait, run or have ended and not yet expired, of all nodes, the earliest first.</remarks>
    internal async Task<Answer> ListAsync(UrlParameters _)
    {
        var node = await loader.GetNodeAsync();
        var ofOthers = await Task.WhenAll(node.JobsOfOthers.Select(other => other.ListAsync()));
        return new(queue.List().Concat(ofOthers.SelectMany(jobs => jobs)).OrderBy(job => job.Created).ToArray());
    }

    /// <summary>Watch a job</summary>
    /// <remarks>Its state and progress.</remarks>
    internal async Task<Answer> DescribeAsync(string id, UrlParameters url)
    {
        var owner = await OwnerAsync(id);
        return new(await owner.DescribeAsync(id));
    }

    /// <summary>Get a job's result</summary>
    /// <remarks>As JSON, or as CSV if Accept prefers text/csv. A job that is not done gives a 409.</remarks>
    internal async Task SendResultAsync(string id, HttpContext http, UrlParameters url)
    {
        var asCsv = url.GetOrDefault(UrlFields.Format, AcceptedFormat(http.Request)) == ResultFormat.Csv;
        var node = await loader.GetNodeAsync();
        if (node.OwnerOf(id) is { } otherNode)
        {
            await SendAsync(http, asCsv, offset => otherNode.ReadAsync(id, asCsv, offset));
            return;
        }

        // Holding the result keeps it from expiring during the download.
        using var result = queue.ResultOf(id);
        await SendAsync(http, asCsv, offset => result.ReadAsync(asCsv, offset));
    }

    /// <summary>Cancel a job</summary>
    /// <remarks>A job that has ended stays as it is.</remarks>
    internal async Task<NoContent> CancelAsync(string id, UrlParameters url)
    {
        var owner = await OwnerAsync(id);
        await owner.CancelAsync(id);
        return TypedResults.NoContent();
    }

    /// <summary>Delete a job's result</summary>
    /// <remarks>Frees its room on disk at once. A job that has not ended is cancelled.</remarks>
    internal async Task<NoContent> DeleteResultAsync(string id, UrlParameters url)
    {
        var owner = await OwnerAsync(id);
        await owner.DeleteResultAsync(id);
        return TypedResults.NoContent();
    }

    private async Task<IJobs> OwnerAsync(string id)
    {
        var node = await loader.GetNodeAsync();
        return node.OwnerOf(id) ?? new LocalJobs(queue);
    }

    private static ResultFormat AcceptedFormat(HttpRequest request)
    {
        var preferred = request
            .GetTypedHeaders()
            .Accept.OrderByDescending(type => type.Quality ?? 1)
            .FirstOrDefault(type => type.Quality != 0 && type.SubType.Value is "csv" or "json");
        return preferred?.SubType.Value == "csv" ? ResultFormat.Csv : ResultFormat.Json;
    }

    private static async Task SendAsync(
        HttpContext http,
        bool asCsv,
        Func<long, Task<(byte[] Bytes, long Length)>> read
    )
    {
        StallGuard.Watch(http);
        var response = http.Response;
        var (bytes, length) = await read(0);
        response.ContentType = asCsv ? "text/csv; charset=utf-8" : "application/json; charset=utf-8";
        response.ContentLength = length;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.Vary = "Accept";
        await response.Body.WriteAsync(bytes, http.RequestAborted);
        for (long sent = bytes.Length; sent < length; sent += bytes.Length)
        {
            (bytes, _) = await read(sent);
            await response.Body.WriteAsync(bytes, http.RequestAborted);
        }
    }

    /// <summary>Reads and checks the request, so that a bad one is refused now, and queues its work.</summary>
    private async Task<Answer> StartAsync<T>(
        string kind,
        HttpRequest http,
        UrlParameters url,
        BodyTable<T> fields,
        Func<AnalysisJobs, T, Task<JobWork>> prepare
    )
    {
        var request = await body.ReadAsync(http, fields.Read);
        var analysis = new AnalysisJobs(await loader.GetAsync(), url.Collection, ResultSpace);
        return Start(kind, url.Collection, await prepare(analysis, request));
    }

    private Answer Start(string kind, string collection, JobWork work)
    {
        var job = queue.Start(kind, collection, work);
        return new(job, StatusCodes.Status202Accepted) { Location = $"/jobs/{job.Id}" };
    }
}

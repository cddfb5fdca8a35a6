using BinSketch.Hosting;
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
            .WithBody(JobFields.Duplicates, """{"measure": "jaccard", "threshold": 0.8}""");
        joins.MapPost("/pairs", PairsAsync).WithBody(JobFields.Pairs, """{"measure": "jaccard", "threshold": 0.5}""");
        joins.MapPost("/knn", KnnAsync).WithBody(JobFields.Knn, """{"measure": "jaccard", "k": 5}""");
        starts
            .MapPost("/clusters", ClustersAsync)
            .WithBody(JobFields.Clusters, """{"algorithm": "sphericalKMeans", "k": 2, "seed": 1}""");
    }

    public void MapJobs(IEndpointRouteBuilder routes)
    {
        var job = routes
            .MapGroup("/jobs")
            .ForReaders()
            .WithMetadata(UrlFields.JobId)
            .ProducesProblems(StatusCodes.Status404NotFound);
        job.MapGet("/{id}", DescribeAsync).WithTags(Tags.Jobs).Produces<JobInfo>();
        job.MapGet("/{id}/result", SendResultAsync)
            .WithTags(Tags.Jobs)
            .ProducesProblems(StatusCodes.Status409Conflict)
            .WithMetadata(
                UrlFields.Format,
                new AlternativesDescription(
                    typeof(DuplicatesAnswer),
                    typeof(PairsAnswer),
                    typeof(ClustersAnswer),
                    typeof(KnnAnswer)
                )
            );
        job.MapDelete("/{id}", CancelAsync).WithTags(Tags.Deleting);
        job.MapDelete("/{id}/result", DeleteResultAsync).WithTags(Tags.Deleting);
    }

    /// <summary>Find all duplicates</summary>
    /// <remarks>Starts a job whose result is groups, each with one document to keep.</remarks>
    internal Task<Answer> DuplicatesAsync(HttpRequest http, UrlParameters url) =>
        StartAsync(http, url, JobFields.Duplicates, (jobs, request) => jobs.DuplicatesAsync(request));

    /// <summary>Find all similar pairs</summary>
    /// <remarks>
    /// Starts a job whose result is every pair that meets the threshold, with their total and a histogram of their
    /// scores.
    /// </remarks>
    internal Task<Answer> PairsAsync(HttpRequest http, UrlParameters url) =>
        StartAsync(http, url, JobFields.Pairs, (jobs, request) => jobs.PairsAsync(request, settings.Limits.MaxPairs));

    /// <summary>Find the nearest neighbours of every document</summary>
    /// <remarks>Starts a job whose result is the k best matches of each document.</remarks>
    internal Task<Answer> KnnAsync(HttpRequest http, UrlParameters url) =>
        StartAsync(http, url, JobFields.Knn, (jobs, request) => jobs.KnnAsync(request, settings.Limits.MaxPairs));

    /// <summary>Cluster the documents</summary>
    /// <remarks>
    /// Starts a job that divides the collection into k clusters, or fewer if it has fewer distinct sketches.
    /// </remarks>
    internal Task<Answer> ClustersAsync(HttpRequest http, UrlParameters url) =>
        StartAsync(http, url, JobFields.Clusters, (jobs, request) => jobs.ClustersAsync(request));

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
        HttpRequest http,
        UrlParameters url,
        BodyTable<T> fields,
        Func<AnalysisJobs, T, Task<JobWork>> prepare
    )
    {
        var request = await body.ReadAsync(http, fields.Read);
        var space = new ResultSpace(settings.DataDirectory, queue.AdmitResult);
        var analysis = new AnalysisJobs(await loader.GetAsync(), url.Collection, space);
        var job = queue.Start(await prepare(analysis, request));
        return new(job, StatusCodes.Status202Accepted) { Location = $"/jobs/{job.Id}" };
    }
}

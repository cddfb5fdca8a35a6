using BinSketch.Analysis;
using BinSketch.Analysis.Clustering;
using BinSketch.Hosting;
using BinSketch.Model;
using BinSketch.Service.Access;
using BinSketch.Service.Hosting;
using BinSketch.Service.Http;
using BinSketch.Service.OpenApi;
using BinSketch.Service.Reading;
using BinSketch.Wire.Json;
using BinSketch.Wire.Results;
using Microsoft.AspNetCore.Http.HttpResults;

namespace BinSketch.Service.Jobs;

/// <summary>The routes that start long work, and those under /jobs.</summary>
internal static class JobRoutes
{
    private static readonly Parameter Id = new("id", "The id that the start of the job answered with.")
    {
        InPath = true,
    };
    private static readonly Parameter Format = new("format", "Overrides the Accept header.")
    {
        Choices = EnumNames.Of<ResultFormat>(),
    };

    private enum ResultFormat
    {
        Json,
        Csv,
    }

    public static void MapJobStarts(this IEndpointRouteBuilder routes)
    {
        var starts = routes
            .MapGroup("")
            .ForReaders()
            .WithTags(Tags.Jobs)
            .WithMetadata(
                new ProducesResponseTypeMetadata(StatusCodes.Status202Accepted, typeof(JobInfo), ["application/json"])
            );
        starts
            .MapPost("/duplicates", DuplicatesAsync)
            .WithBody<DuplicatesBody>("""{"measure": "jaccard", "threshold": 0.8}""");
        starts.MapPost("/pairs", PairsAsync).WithBody<PairsBody>("""{"measure": "jaccard", "threshold": 0.5}""");
        starts
            .MapPost("/clusters", ClustersAsync)
            .WithBody<ClustersRequest>("""{"algorithm": "sphericalKMeans", "k": 2, "seed": 1}""");
    }

    public static void MapJobs(this IEndpointRouteBuilder routes)
    {
        var job = routes
            .MapGroup("/jobs")
            .ForReaders()
            .WithMetadata(Id)
            .ProducesProblems(StatusCodes.Status404NotFound);
        job.MapGet("/{id}", DescribeAsync).WithTags(Tags.Jobs).Produces<JobInfo>();
        job.MapGet("/{id}/result", SendResultAsync)
            .WithTags(Tags.Jobs)
            .ProducesProblems(StatusCodes.Status409Conflict)
            .WithMetadata(
                Format,
                new AlternativesDescription(typeof(DuplicatesAnswer), typeof(PairsAnswer), typeof(ClustersAnswer))
            );
        job.MapDelete("/{id}", CancelAsync).WithTags(Tags.Deleting);
    }

    /// <summary>Find all duplicates</summary>
    /// <remarks>Starts a job whose result is groups, each with one document to keep.</remarks>
    internal static async Task<Answer> DuplicatesAsync([AsParameters] Call call)
    {
        var request = await call.Body.ReadAsync(call.Request, JobReader.ReadDuplicates);
        var settings = call.Settings;
        return await call.StartAsync(
            collection => DuplicateFinder.Check(request, collection.Definition),
            (view, progress, cancellation) =>
            {
                var groups = DuplicateFinder.Find(view, request, progress, cancellation);
                return new(settings.DataDirectory, new DuplicatesAnswer(groups), ResultCsv.Lines(groups), cancellation);
            }
        );
    }

    /// <summary>Find all similar pairs</summary>
    /// <remarks>
    /// Starts a job whose result is every pair that meets the threshold, with their total and a histogram of their
    /// scores.
    /// </remarks>
    internal static async Task<Answer> PairsAsync([AsParameters] Call call)
    {
        var request = await call.Body.ReadAsync(call.Request, JobReader.ReadPairs);
        var settings = call.Settings;
        return await call.StartAsync(
            collection => AllPairs.Check(request, collection.Definition),
            (view, progress, cancellation) =>
            {
                using var pairs = AllPairs.Find(
                    view,
                    request,
                    settings.Limits.MaxPairs,
                    settings.DataDirectory,
                    progress,
                    cancellation
                );
                return new(
                    settings.DataDirectory,
                    new PairsAnswer(pairs.Total, pairs.Histogram, pairs.Read()),
                    ResultCsv.Lines(pairs.Read()),
                    cancellation
                );
            }
        );
    }

    /// <summary>Cluster the documents</summary>
    /// <remarks>
    /// Starts a job that divides the collection into k clusters, or fewer if it has fewer distinct sketches.
    /// </remarks>
    internal static async Task<Answer> ClustersAsync([AsParameters] Call call)
    {
        var request = await call.Body.ReadAsync(call.Request, JobReader.ReadClusters);
        var settings = call.Settings;
        return await call.StartAsync(
            collection => Clusterer.Check(request, collection.Definition),
            (view, progress, cancellation) =>
            {
                var clusters = Clusterer.Find(view, request, progress, cancellation);
                return new(
                    settings.DataDirectory,
                    new ClustersAnswer(clusters),
                    ResultCsv.Lines(clusters),
                    cancellation
                );
            }
        );
    }

    /// <summary>Watch a job</summary>
    /// <remarks>Its state and progress.</remarks>
    internal static async Task<Answer> DescribeAsync(
        string id,
        UrlParameters url,
        CatalogLoader loader,
        JobQueue jobs
    ) => new(await ((await loader.GetNodeAsync()).OwnerOf(id) ?? new LocalJobs(jobs)).DescribeAsync(id));

    /// <summary>Get a job's result</summary>
    /// <remarks>As JSON, or as CSV if Accept prefers text/csv. A job that is not done gives a 409.</remarks>
    internal static async Task SendResultAsync(
        string id,
        HttpContext http,
        UrlParameters url,
        CatalogLoader loader,
        JobQueue jobs
    )
    {
        var preferred = http
            .Request.GetTypedHeaders()
            .Accept.OrderByDescending(type => type.Quality ?? 1)
            .FirstOrDefault(type => type.Quality != 0 && type.SubType.Value is "csv" or "json");
        var asCsv = url.Name<ResultFormat>(Format) is { } format
            ? format == ResultFormat.Csv
            : preferred?.SubType.Value == "csv";
        var owner = (await loader.GetNodeAsync()).OwnerOf(id);
        using var held = owner is null ? jobs.ResultOf(id) : null;
        await SendAsync(http, asCsv, offset => held?.ReadAsync(asCsv, offset) ?? owner!.ReadAsync(id, asCsv, offset));
    }

    /// <summary>Cancel a job</summary>
    /// <remarks>A job that has ended stays as it is.</remarks>
    internal static async Task<NoContent> CancelAsync(string id, UrlParameters url, CatalogLoader loader, JobQueue jobs)
    {
        await ((await loader.GetNodeAsync()).OwnerOf(id) ?? new LocalJobs(jobs)).CancelAsync(id);
        return TypedResults.NoContent();
    }

    private static async Task SendAsync(
        HttpContext http,
        bool asCsv,
        Func<long, Task<(byte[] Bytes, long Length)>> read
    )
    {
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

    internal sealed record Call(
        HttpRequest Request,
        UrlParameters Url,
        RequestBody Body,
        ServiceSettings Settings,
        CatalogLoader Loader,
        JobQueue Jobs
    )
    {
        /// <summary>A bad request is refused now. The work sees the collection as it is when its turn comes.</summary>
        public async Task<Answer> StartAsync(
            Action<IServedCollection> check,
            Func<CollectionView, Progress, CancellationToken, JobResult> work
        )
        {
            var catalog = await Loader.GetAsync();
            var name = Url.Collection;
            check(await catalog.GetAsync(name));
            var job = Jobs.Start(
                (progress, cancellation) =>
                {
                    using var view = catalog.GetAsync(name).AsTask().GetAwaiter().GetResult().Open(cancellation);
                    return work(view, progress, cancellation);
                }
            );
            return new(job, StatusCodes.Status202Accepted) { Location = $"/jobs/{job.Id}" };
        }
    }
}

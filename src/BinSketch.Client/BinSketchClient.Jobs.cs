using BinSketch.Client.Http;
using BinSketch.Wire.Requests;

namespace BinSketch.Client;

public sealed partial class BinSketchClient
{
    /// <summary>
    /// Finds all groups of duplicates as a job, and waits for it. Cancelling the call cancels the job.
    /// </summary>
    public Task<IReadOnlyList<DuplicateGroup>> FindDuplicatesAsync(
        DuplicatesRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => FinishAsync(StartDuplicatesAsync(request, cancellationToken), progress, cancellationToken);

    /// <summary>Finds every similar pair as a job, and waits for it. Cancelling the call cancels the job.</summary>
    public Task<PairsResult> FindPairsAsync(
        PairsRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => FinishAsync(StartPairsAsync(request, cancellationToken), progress, cancellationToken);

    /// <summary>
    /// Finds the nearest neighbours of every document as a job, and waits for it. Cancelling the call cancels the job.
    /// </summary>
    /// <returns>By query id, then best first. Each enumeration streams them anew, until the result expires.</returns>
    public Task<IAsyncEnumerable<SimilarPair>> FindNeighboursAsync(
        KnnRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => FinishAsync(StartNeighboursAsync(request, cancellationToken), progress, cancellationToken);

    /// <summary>
    /// Divides the documents into clusters as a job, and waits for it. Cancelling the call cancels the job.
    /// </summary>
    public Task<IReadOnlyList<DocumentCluster>> FindClustersAsync(
        ClustersRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => FinishAsync(StartClustersAsync(request, cancellationToken), progress, cancellationToken);

    /// <summary>
    /// Finds the passages that a text shares with the kept texts of the collection as a job, and waits for it.
    /// Cancelling the call cancels the job.
    /// </summary>
    public Task<PassagesResult> FindPassagesAsync(
        PassagesRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var start = StartAsync(
            "passages",
            JsonBody.Of(request, PassagesFields.Body.Write),
            (result, cancel) => _transport.GetAsync(result, AnswerContext.Default.PassagesResult, cancel),
            cancellationToken
        );
        return FinishAsync(start, progress, cancellationToken);
    }

    /// <summary>Starts the job of <see cref="FindDuplicatesAsync"/>, without waiting for it.</summary>
    public Task<Job<IReadOnlyList<DuplicateGroup>>> StartDuplicatesAsync(
        DuplicatesRequest request,
        CancellationToken cancellationToken = default
    ) => StartAsync("duplicates", JsonBody.Of(request, JobFields.Duplicates.Write), ReadGroupsAsync, cancellationToken);

    /// <summary>Starts the job of <see cref="FindPairsAsync"/>, without waiting for it.</summary>
    public Task<Job<PairsResult>> StartPairsAsync(
        PairsRequest request,
        CancellationToken cancellationToken = default
    ) =>
        StartAsync(
            "pairs",
            JsonBody.Of(request, JobFields.Pairs.Write),
            (result, cancel) => PairsReader.OpenAsync(_transport, result, cancel),
            cancellationToken
        );

    /// <summary>Starts the job of <see cref="FindNeighboursAsync"/>, without waiting for it.</summary>
    public Task<Job<IAsyncEnumerable<SimilarPair>>> StartNeighboursAsync(
        KnnRequest request,
        CancellationToken cancellationToken = default
    ) => StartAsync("knn", JsonBody.Of(request, JobFields.Knn.Write), OpenNeighboursAsync, cancellationToken);

    /// <summary>Starts the job of <see cref="FindClustersAsync"/>, without waiting for it.</summary>
    public Task<Job<IReadOnlyList<DocumentCluster>>> StartClustersAsync(
        ClustersRequest request,
        CancellationToken cancellationToken = default
    ) => StartAsync("clusters", JsonBody.Of(request, JobFields.Clusters.Write), ReadClustersAsync, cancellationToken);

    /// <summary>The jobs of the service that have not expired, in all collections, the earliest first.</summary>
    public Task<IReadOnlyList<JobInfo>> ListJobsAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync(new("jobs"), AnswerContext.Default.IReadOnlyListJobInfo, cancellationToken);

    private static async Task<T> FinishAsync<T>(
        Task<Job<T>> start,
        IProgress<JobInfo>? progress,
        CancellationToken cancel
    )
    {
        var job = await start.ConfigureAwait(false);
        return await job.WaitAsync(progress, cancel).ConfigureAwait(false);
    }

    private async Task<IReadOnlyList<DuplicateGroup>> ReadGroupsAsync(Target result, CancellationToken cancel)
    {
        var answer = await _transport
            .GetAsync(result, AnswerContext.Default.DuplicatesAnswer, cancel)
            .ConfigureAwait(false);
        return answer.Groups ?? throw _transport.NotFromBinSketch(null);
    }

    /// <summary>
    /// Reads the first neighbour, so that a job that failed throws now and not when it is enumerated.
    /// </summary>
    private async Task<IAsyncEnumerable<SimilarPair>> OpenNeighboursAsync(Target result, CancellationToken cancel)
    {
        var neighbours = PairsReader.ReadAsync(_transport, result, CancellationToken.None);
        await neighbours.AnyAsync(cancel).ConfigureAwait(false);
        return neighbours;
    }

    private async Task<IReadOnlyList<DocumentCluster>> ReadClustersAsync(Target result, CancellationToken cancel)
    {
        var answer = await _transport
            .GetAsync(result, AnswerContext.Default.ClustersAnswer, cancel)
            .ConfigureAwait(false);
        return answer.Clusters ?? throw _transport.NotFromBinSketch(null);
    }

    private Task<Job<T>> StartAsync<T>(
        string path,
        HttpContent request,
        Func<Target, CancellationToken, Task<T>> read,
        CancellationToken cancel
    ) => Job<T>.StartAsync(_transport, Route(path), request, read, cancel);
}

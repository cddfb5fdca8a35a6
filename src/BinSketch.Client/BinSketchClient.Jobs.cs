using BinSketch.Client.Wire;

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
    /// Divides the documents into clusters as a job, and waits for it. Cancelling the call cancels the job.
    /// </summary>
    public Task<IReadOnlyList<DocumentCluster>> FindClustersAsync(
        ClustersRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => FinishAsync(StartClustersAsync(request, cancellationToken), progress, cancellationToken);

    /// <summary>Starts the job of <see cref="FindDuplicatesAsync"/>, without waiting for it.</summary>
    public Task<Job<IReadOnlyList<DuplicateGroup>>> StartDuplicatesAsync(
        DuplicatesRequest request,
        CancellationToken cancellationToken = default
    ) =>
        StartAsync(
            "duplicates",
            RequestJson.Of(request),
            async (result, cancel) =>
                (
                    await _transport.GetAsync(result, AnswerJson.Default.DuplicatesAnswer, cancel).ConfigureAwait(false)
                ).Groups,
            cancellationToken
        );

    /// <summary>Starts the job of <see cref="FindPairsAsync"/>, without waiting for it.</summary>
    public Task<Job<PairsResult>> StartPairsAsync(
        PairsRequest request,
        CancellationToken cancellationToken = default
    ) =>
        StartAsync(
            "pairs",
            RequestJson.Of(request),
            (result, cancel) => PairsReader.OpenAsync(_transport, result, cancel),
            cancellationToken
        );

    /// <summary>Starts the job of <see cref="FindClustersAsync"/>, without waiting for it.</summary>
    public Task<Job<IReadOnlyList<DocumentCluster>>> StartClustersAsync(
        ClustersRequest request,
        CancellationToken cancellationToken = default
    ) =>
        StartAsync(
            "clusters",
            RequestJson.Of(request),
            async (result, cancel) =>
                (
                    await _transport.GetAsync(result, AnswerJson.Default.ClustersAnswer, cancel).ConfigureAwait(false)
                ).Clusters,
            cancellationToken
        );

    private static async Task<T> FinishAsync<T>(
        Task<Job<T>> start,
        IProgress<JobInfo>? progress,
        CancellationToken cancel
    ) => await (await start.ConfigureAwait(false)).WaitAsync(progress, cancel).ConfigureAwait(false);

    private Task<Job<T>> StartAsync<T>(
        string path,
        HttpContent request,
        Func<Target, CancellationToken, Task<T>> read,
        CancellationToken cancel
    ) => Job<T>.StartAsync(_transport, Route(path), request, read, cancel);
}

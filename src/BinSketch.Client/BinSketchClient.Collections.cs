using BinSketch.Client.Http;
using BinSketch.Wire.Requests;

namespace BinSketch.Client;

public sealed partial class BinSketchClient
{
    private Target CollectionRoute => new($"collections/{Target.Segment(Collection)}");

    /// <summary>
    /// Creates this client's <see cref="Collection"/>. One that exists is kept if it has these settings, takes them if
    /// it is empty, and is otherwise a conflict (409).
    /// </summary>
    /// <param name="settings">Null gives the defaults, which need no tuning.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<CollectionInfo> CreateCollectionAsync(
        CollectionSettings? settings = null,
        CancellationToken cancellationToken = default
    ) =>
        _transport.PutAsync(
            CollectionRoute,
            JsonBody.Of(new CollectionRequest(settings ?? new()), SettingsFields.Body.Write),
            AnswerContext.Default.CollectionInfo,
            cancellationToken
        );

    /// <summary>
    /// Creates this client's <see cref="Collection"/> with the settings and the seed of another, so that a job can
    /// compare the two. One that exists is treated as by <see cref="CreateCollectionAsync"/>.
    /// </summary>
    /// <param name="other">The other collection's name.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<CollectionInfo> CreateCollectionLikeAsync(string other, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        return _transport.PutAsync(
            CollectionRoute,
            JsonBody.Of(other, SettingsFields.LikeBody.Write),
            AnswerContext.Default.CollectionInfo,
            cancellationToken
        );
    }

    /// <summary>
    /// The settings of this client's <see cref="Collection"/>, with its number of documents and its memory.
    /// </summary>
    public Task<CollectionInfo> DescribeCollectionAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync(CollectionRoute, AnswerContext.Default.CollectionInfo, cancellationToken);

    /// <summary>
    /// Fills a new collection from the kept content of this client's <see cref="Collection"/> as a job, and waits for
    /// it. Cancelling the call cancels the job.
    /// </summary>
    /// <param name="name">A new or an empty collection.</param>
    /// <param name="settings">
    /// Its settings. A seed, a width or a number of shards that is null is its own if it exists, and else this
    /// collection's. Null does that for all settings.
    /// </param>
    /// <param name="progress">Gets each state of the job that is seen.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<CopyResult> CopyCollectionAsync(
        string name,
        CollectionSettings? settings = null,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        var request = new CopyRequest(name, settings is null ? null : new(settings) { GivesKeepContent = true });
        var start = Job<CopyResult>.StartAsync(
            _transport,
            new Target($"{CollectionRoute.Text}/copy"),
            JsonBody.Of(request, CopyFields.Body.Write),
            (result, cancel) => _transport.GetAsync(result, AnswerContext.Default.CopyResult, cancel),
            cancellationToken
        );
        return FinishAsync(start, progress, cancellationToken);
    }

    /// <summary>Deletes this client's <see cref="Collection"/> with its documents. "default" is only emptied.</summary>
    public Task DeleteCollectionAsync(CancellationToken cancellationToken = default) =>
        _transport.DeleteAsync(CollectionRoute, cancellationToken);

    /// <summary>Every collection of the service, by name.</summary>
    public Task<IReadOnlyList<CollectionInfo>> ListCollectionsAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync(new("collections"), AnswerContext.Default.IReadOnlyListCollectionInfo, cancellationToken);
}

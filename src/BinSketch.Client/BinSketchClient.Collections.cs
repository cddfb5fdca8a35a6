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
            JsonBody.Of(settings ?? new CollectionSettings(), SettingsFields.Body.Write),
            AnswerContext.Default.CollectionInfo,
            cancellationToken
        );

    /// <summary>
    /// The settings of this client's <see cref="Collection"/>, with its number of documents and its memory.
    /// </summary>
    public Task<CollectionInfo> DescribeCollectionAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync(CollectionRoute, AnswerContext.Default.CollectionInfo, cancellationToken);

    /// <summary>Deletes this client's <see cref="Collection"/> with its documents. "default" is only emptied.</summary>
    public Task DeleteCollectionAsync(CancellationToken cancellationToken = default) =>
        _transport.DeleteAsync(CollectionRoute, cancellationToken);

    /// <summary>Every collection of the service, by name.</summary>
    public Task<IReadOnlyList<CollectionInfo>> ListCollectionsAsync(CancellationToken cancellationToken = default) =>
        _transport.GetAsync(new("collections"), AnswerContext.Default.IReadOnlyListCollectionInfo, cancellationToken);
}

using System.Runtime.CompilerServices;

namespace BinSketch.Client;

/// <summary>
/// The calls of <see cref="BinSketchClient"/>, so that a test can put a fake in its place. A fake implements those that
/// it needs. Any other throws <see cref="NotSupportedException"/>, as will those that a later version adds.
/// </summary>
public interface IBinSketchClient
{
    /// <inheritdoc cref="BinSketchClient.Collection"/>
    string Collection => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.WithCollection"/>
    IBinSketchClient WithCollection(string name) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.AddAsync(Document, SkipSimilar, CancellationToken)"/>
    Task<WriteResult> AddAsync(
        Document document,
        SkipSimilar? skipSimilar = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.AddRangeAsync(IEnumerable{Document}, SkipSimilar, CancellationToken)"/>
    Task<BatchResult> AddRangeAsync(
        IEnumerable<Document> documents,
        SkipSimilar? skipSimilar = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.FindAsync"/>
    Task<StoredDocument?> FindAsync(string id, CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.RemoveAsync"/>
    Task<bool> RemoveAsync(string id, CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.RemoveRangeAsync"/>
    Task<long> RemoveRangeAsync(DeleteRequest request, CancellationToken cancellationToken = default) =>
        throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.PatchAsync"/>
    Task<StoredDocument?> PatchAsync(string id, Metadata patch, CancellationToken cancellationToken = default) =>
        throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ListAsync"/>
    Task<DocumentPage> ListAsync(
        string? after = null,
        int? limit = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ListAllAsync"/>
    IAsyncEnumerable<StoredDocument> ListAllAsync(CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.SearchAsync"/>
    Task<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellationToken = default) =>
        throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ClassifyAsync"/>
    Task<Classification> ClassifyAsync(ClassifyRequest request, CancellationToken cancellationToken = default) =>
        throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.SearchBatchAsync"/>
    Task<IReadOnlyList<SearchAnswer>> SearchBatchAsync(
        IEnumerable<SearchRequest> requests,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.CompareAsync"/>
    Task<Comparison> CompareAsync(Query a, Query b, CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ExplainAsync"/>
    Task<Comparison> ExplainAsync(Query a, Query b, CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ListJobsAsync"/>
    Task<IReadOnlyList<JobInfo>> ListJobsAsync(CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.FindDuplicatesAsync"/>
    Task<IReadOnlyList<DuplicateGroup>> FindDuplicatesAsync(
        DuplicatesRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.FindPairsAsync"/>
    Task<PairsResult> FindPairsAsync(
        PairsRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.FindNeighboursAsync"/>
    Task<IAsyncEnumerable<SimilarPair>> FindNeighboursAsync(
        KnnRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.FindClustersAsync"/>
    Task<IReadOnlyList<DocumentCluster>> FindClustersAsync(
        ClustersRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.FindPassagesAsync"/>
    Task<PassagesResult> FindPassagesAsync(
        PassagesRequest request,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.CreateCollectionAsync"/>
    Task<CollectionInfo> CreateCollectionAsync(
        CollectionSettings? settings = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.CreateCollectionLikeAsync"/>
    Task<CollectionInfo> CreateCollectionLikeAsync(string other, CancellationToken cancellationToken = default) =>
        throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.DescribeCollectionAsync"/>
    Task<CollectionInfo> DescribeCollectionAsync(CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.CopyCollectionAsync"/>
    Task<CopyResult> CopyCollectionAsync(
        string name,
        CollectionSettings? settings = null,
        IProgress<JobInfo>? progress = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.DeleteCollectionAsync"/>
    Task DeleteCollectionAsync(CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ListCollectionsAsync"/>
    Task<IReadOnlyList<CollectionInfo>> ListCollectionsAsync(CancellationToken cancellationToken = default) =>
        throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ImportAsync"/>
    Task<ImportResult> ImportAsync(
        Stream source,
        ImportOptions? options = null,
        string? fileName = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.InspectAsync"/>
    Task<FileInspection> InspectAsync(
        Stream source,
        ImportOptions? options = null,
        string? fileName = null,
        CancellationToken cancellationToken = default
    ) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.ExportAsync"/>
    Task ExportAsync(Stream destination, CancellationToken cancellationToken = default) => throw NotFaked();

    /// <inheritdoc cref="BinSketchClient.BackupAsync"/>
    Task BackupAsync(Stream destination, CancellationToken cancellationToken = default) => throw NotFaked();

    private static NotSupportedException NotFaked([CallerMemberName] string member = "") =>
        new($"This client does not implement {member}.");
}

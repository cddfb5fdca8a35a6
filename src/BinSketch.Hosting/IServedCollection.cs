using BinSketch.Analysis;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Hosting;

/// <summary>What requests read of a collection, wherever its index is.</summary>
internal interface IServedCollection
{
    Sketcher Sketcher { get; }

    CollectionDefinition Definition { get; }

    ValueTask<CollectionInfo> DescribeAsync();

    ValueTask<bool> IsEmptyAsync();

    ValueTask<StoredDocument?> FindAsync(string id);

    ValueTask<DocumentPage> ListAsync(string? after, int limit);

    /// <summary>A search with no query holds its thread.</summary>
    ValueTask<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellation);

    ValueTask<Comparison> CompareAsync(Query a, Query b);

    /// <summary>One moment of the whole collection in this process, for long work.</summary>
    CollectionView Open(CancellationToken cancellation);

    IExport Export(CancellationToken cancellation);
}

/// <summary>One moment of a collection, to be read once.</summary>
internal interface IExport : IDisposable
{
    long Count { get; }

    /// <summary>The earliest stored first.</summary>
    IEnumerable<SketchedDocument> Read();
}

using BinSketch.Analysis;
using BinSketch.Engine;
using BinSketch.Model;

namespace BinSketch.Hosting;

/// <summary>A collection of a single node. Every read completes on the caller's thread.</summary>
internal sealed class LocalCollection(Collection inner) : IServedCollection
{
    public Collection Inner => inner;

    public Sketcher Sketcher => inner.Sketcher;

    public CollectionDefinition Definition => inner.Definition;

    public ValueTask<CollectionInfo> DescribeAsync() => new(inner.Describe());

    public ValueTask<bool> IsEmptyAsync() => new(inner.IsEmpty);

    public ValueTask<StoredDocument?> FindAsync(string id) => new(inner.Find(id));

    public ValueTask<DocumentPage> ListAsync(string? after, int limit, bool withContent) =>
        new(inner.List(after, limit, withContent));

    public ValueTask<SearchAnswer> SearchAsync(SearchRequest request, CancellationToken cancellation) =>
        new(inner.Search(request, cancellation));

    public ValueTask<Comparison> CompareAsync(Query a, Query b, bool explain, CancellationToken cancellation) =>
        new(inner.Compare(a, b, explain, cancellation));

    public CollectionView Open(bool isSecond, bool withContent, CancellationToken cancellation) => inner.Open();

    public IExport Export(CancellationToken cancellation) => new ViewExport(inner.Open(), cancellation);
}

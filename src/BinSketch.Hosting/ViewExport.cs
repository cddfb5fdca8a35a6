using BinSketch.Analysis;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Hosting;

/// <summary>
/// Takes over a view, and exports its documents in batches. No reader is held in between, so a slow client delays
/// nobody.
/// </summary>
internal sealed class ViewExport(CollectionView view, CancellationToken cancellation) : IExport
{
    private readonly IEnumerable<SketchedDocument> _documents = view.DisposeOnError(() =>
        view.DocumentsByArrival(cancellation)
    );

    public long Count => view.Count;

    public IEnumerable<SketchedDocument> Read() => _documents;

    public void Dispose() => view.Dispose();
}

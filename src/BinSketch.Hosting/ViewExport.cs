using BinSketch.Analysis;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Hosting;

/// <summary>
/// Exports a view's documents in batches. No reader is held in between, so a slow client delays nobody.
/// </summary>
internal sealed class ViewExport : IExport
{
    private readonly CollectionView _view;
    private readonly IEnumerable<SketchedDocument> _documents;

    private ViewExport(CollectionView view, CancellationToken cancellation)
    {
        _view = view;
        _documents = view.DocumentsByArrival(cancellation);
    }

    public long Count => _view.Count;

    /// <summary>Takes over the view.</summary>
    public static ViewExport Of(CollectionView view, CancellationToken cancellation) =>
        view.DisposeOnError(() => new ViewExport(view, cancellation));

    public IEnumerable<SketchedDocument> Read() => _documents;

    public void Dispose() => _view.Dispose();
}

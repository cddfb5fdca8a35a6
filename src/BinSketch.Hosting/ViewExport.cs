using BinSketch.Analysis;
using BinSketch.Index;
using BinSketch.Store;

namespace BinSketch.Hosting;

/// <summary>Reads a view's documents in runs. No reader is held in between, so a slow client delays nobody.</summary>
internal sealed class ViewExport(CollectionView view, Row[] rows) : IExport
{
    private const int RunBytes = 256 * 1024;

    public long Count => rows.Length;

    /// <summary>Takes over the view.</summary>
    public static ViewExport Of(CollectionView view, CancellationToken cancellation)
    {
        try
        {
            return new(view, view.RowsByArrival(_ => true, cancellation));
        }
        catch
        {
            view.Dispose();
            throw;
        }
    }

    public IEnumerable<SketchedDocument> Read()
    {
        for (var next = 0; next < rows.Length; )
        {
            var run = ReadRun(next);
            next += run.Count;
            foreach (var document in run)
            {
                yield return document;
            }
        }
    }

    public void Dispose() => view.Dispose();

    private List<SketchedDocument> ReadRun(int first)
    {
        using var reader = view.OpenReader();
        List<SketchedDocument> run = [];
        for (var bytes = 0L; first + run.Count < rows.Length && bytes < RunBytes; bytes += run[^1].Bytes)
        {
            var row = rows[first + run.Count];
            var features = view.Definition.KeepFeatures ? reader.ReadFeatures(row.Sequence).ToArray() : null;
            var metadata = row.HasMetadata ? reader.ReadMetadata(row.Sequence) : null;
            run.Add(
                new(
                    row.Id,
                    row.Size,
                    reader.ReadSketch(row.Sequence),
                    features,
                    metadata,
                    [.. row.Segment.Terms(row.Number)]
                )
            );
        }

        return run;
    }
}

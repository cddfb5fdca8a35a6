using BinSketch.Analysis.Sets;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>A snapshot whose rows stay readable until the view is disposed, whatever is written meanwhile.</summary>
internal sealed class CollectionView(
    CollectionDefinition definition,
    Snapshot snapshot,
    Func<IRowReader> openReader,
    IDisposable hold
) : IDisposable
{
    private const int ExportBatchBytes = 256 * 1024;

    private int _disposed;

    public CollectionDefinition Definition { get; } = definition;

    public Snapshot Snapshot { get; } = snapshot;

    public long Count => Snapshot.Documents;

    /// <summary>A reader for one thread.</summary>
    public IRowReader OpenReader() => openReader();

    /// <summary>The rows that pass, the earliest stored first. A replaced document keeps its position.</summary>
    public Row[] RowsByArrival(RowFilter filter, CancellationToken cancellation)
    {
        var rows = Sorting.OrderBy(RowsThatPass(filter, cancellation), row => row.Sequence, cancellation);
        var arrivals = Workers.Map(rows.Length, OpenReader, ArrivalOf, cancellation, stepsPerThread: 4096);
        return Reorder(rows, Sorting.Order(arrivals, cancellation));

        long ArrivalOf(IRowReader reader, int index) => reader.ReadArrival(rows[index].Sequence);
    }

    /// <summary>The rows that pass, in the order of their ids.</summary>
    public Row[] RowsById(RowFilter filter, CancellationToken cancellation)
    {
        var rows = RowsThatPass(filter, cancellation);
        var starts = Array.ConvertAll(rows, row => row.IdStart);
        return Reorder(rows, Sorting.Order(rows.Length, Compare, cancellation));

        int Compare(int a, int b) =>
            starts[a] != starts[b] ? starts[a].CompareTo(starts[b]) : Row.CompareIds(rows[a], rows[b]);
    }

    /// <summary>All documents, the earliest stored first. They are read in batches as they are enumerated.</summary>
    public IEnumerable<SketchedDocument> DocumentsByArrival(CancellationToken cancellation) =>
        Read(RowsByArrival(RowFilter.None, cancellation));

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            hold.Dispose();
        }
    }

    private static Row[] Reorder(Row[] rows, int[] order) => Array.ConvertAll(order, index => rows[index]);

    private Row[] RowsThatPass(RowFilter filter, CancellationToken cancellation)
    {
        using var reader = OpenReader();
        var onRows = filter.On(Snapshot, reader.ReadAllMetadata, cancellation);
        List<Row> rows = new((int)Count);
        foreach (var row in Snapshot.Rows().Where(onRows.Accepts))
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(row);
        }

        return [.. rows];
    }

    private IEnumerable<SketchedDocument> Read(Row[] rows)
    {
        var next = 0;
        while (next < rows.Length)
        {
            var batch = ReadBatch(rows.AsSpan(next));
            next += batch.Count;
            foreach (var document in batch)
            {
                yield return document;
            }
        }
    }

    private List<SketchedDocument> ReadBatch(ReadOnlySpan<Row> rows)
    {
        using var reader = OpenReader();
        List<SketchedDocument> batch = [];
        var bytes = 0L;
        while (batch.Count < rows.Length && bytes < ExportBatchBytes)
        {
            var row = rows[batch.Count];
            var features = Definition.KeepFeatures ? reader.ReadFeatures(row.Sequence).ToArray() : null;
            var metadata = row.HasMetadata ? reader.ReadMetadata(row.Sequence) : null;
            var content = Definition.KeepContent ? reader.ReadContent(row.Sequence) : null;
            var sketch = reader.ReadSketch(row.Sequence);
            batch.Add(new(row.Id, row.Size, sketch, features, metadata, [.. row.Terms]) { Content = content });
            bytes += batch[^1].Bytes;
        }

        return batch;
    }
}

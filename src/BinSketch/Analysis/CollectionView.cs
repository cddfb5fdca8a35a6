using BinSketch.Index;
using BinSketch.Model;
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

    /// <summary>The rows that pass, the earliest stored first. A replaced document keeps its place.</summary>
    public Row[] RowsByArrival(Func<Row, bool> passes, CancellationToken cancellation)
    {
        var rows = Snapshot.Rows().Where(passes).ToArray();
        var keys = Array.ConvertAll(rows, row => row.Sequence);
        Array.Sort(keys, rows);
        using var reader = OpenReader();
        foreach (ref var key in keys.AsSpan())
        {
            cancellation.ThrowIfCancellationRequested();
            key = reader.ReadArrival(key);
        }

        Array.Sort(keys, rows);
        return rows;
    }

    /// <summary>All documents, the earliest stored first. They are read in batches as they are enumerated.</summary>
    public IEnumerable<SketchedDocument> DocumentsByArrival(CancellationToken cancellation) =>
        Read(RowsByArrival(_ => true, cancellation));

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            hold.Dispose();
        }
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
            batch.Add(new(row.Id, row.Size, reader.ReadSketch(row.Sequence), features, metadata, [.. row.Terms]));
            bytes += batch[^1].Bytes;
        }

        return batch;
    }
}

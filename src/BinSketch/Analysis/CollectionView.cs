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
    private int _disposed;

    public CollectionDefinition Definition { get; } = definition;

    public Snapshot Snapshot { get; } = snapshot;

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

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            hold.Dispose();
        }
    }
}

using System.Runtime.InteropServices;
using BinSketch.Scoring;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Makes the next snapshot from the last one. Dropping a builder undoes its changes. Snapshots share memory, so at most
/// one builder of a collection may be at work, and it must start from the last snapshot that was published.
/// </summary>
internal sealed class SnapshotBuilder(Snapshot basis)
{
    /// <summary>For each shelf, its segments if they have changed since the last snapshot was built.</summary>
    private readonly List<Segment>?[] _changed = new List<Segment>?[Shelf.Count];
    private Snapshot _built = basis;

    /// <summary>Marks the segments that no snapshot holds yet, and that may therefore be changed in place.</summary>
    private object _owner = new();
    private bool _hasChanges;
    private long _saturated = basis.Saturated;

    public Mapping Mapping => _built.Mapping;

    public long Documents { get; private set; } = basis.Documents;

    /// <summary>The row's sequence number must be above all that were added before.</summary>
    public void Add(in IndexRow row)
    {
        var width = Mapping.WidthOf(row.Size);
        var shelf = ShelfToChange(row.Size);
        if (shelf.Count == 0 || shelf[^1].IsFull)
        {
            shelf.Add(Segment.Empty(Estimator.At(width), _owner));
        }

        var segment = shelf[^1].WritableBy(_owner);
        shelf[^1] = segment;
        var popcount = segment.Add(row);
        _saturated += Width.IsSaturated(popcount, width) ? 1 : 0;
        Documents++;
        if (segment.IsFull)
        {
            segment.Transpose(_built.BitFrequencies);
        }
    }

    public void Remove(long sequence, int size)
    {
        var shelf = ShelfToChange(size);
        var (index, row) = Snapshot.Locate(CollectionsMarshal.AsSpan(shelf), sequence)
            ?? throw new InvalidOperationException($"The index has no row {sequence}.");
        var segment = shelf[index].WritableBy(_owner);
        shelf[index] = segment;
        segment.Rows.Delete(row);
        _saturated -= Width.IsSaturated(segment.Sketches.Counts(row).Popcount, segment.Sketches.SketchBits) ? 1 : 0;
        Documents--;
    }

    /// <summary>The index with all changes so far. The builder can go on afterwards.</summary>
    public Snapshot Build()
    {
        if (!_hasChanges)
        {
            return _built;
        }

        Segment[][] shelves = [.. _built.Shelves];
        for (var number = 0; number < shelves.Length; number++)
        {
            if (_changed[number] is { } shelf)
            {
                Compaction.Run(shelf, _owner);
                shelf.ForEach(segment => segment.Transpose(_built.BitFrequencies));
                shelves[number] = [.. shelf];
                _changed[number] = null;
            }
        }

        _owner = new();
        _hasChanges = false;
        _built = _built with { Shelves = shelves, Documents = Documents, Saturated = _saturated };
        return _built;
    }

    private List<Segment> ShelfToChange(int size)
    {
        var shelf = Shelf.Of(size);
        _hasChanges = true;
        return _changed[shelf] ??= [.. _built.Shelves[shelf]];
    }
}

using System.Runtime.InteropServices;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Changes on their way to the next snapshot. Dropping a draft undoes it. Snapshots share memory, so at most one draft
/// of a collection may be at work, and it must start from the last snapshot that was published.
/// </summary>
internal sealed class SnapshotBuilder(Snapshot basis)
{
    private readonly List<Segment>?[] _changed = new List<Segment>?[Shelf.Count];
    private Snapshot _built = basis;
    private object _owner = new();
    private bool _hasChanges;
    private long _saturated = basis.Saturated;

    public Mapping Mapping => _built.Mapping;

    public long Documents { get; private set; } = basis.Documents;

    /// <summary>The row's sequence number must be above all that were added before.</summary>
    public void Add(in IndexRow row)
    {
        var width = _built.Mapping.WidthOf(row.Size);
        var shelf = Change(row.Size);
        if (shelf.Count == 0 || shelf[^1].Count == shelf[^1].Capacity)
        {
            shelf.Add(new(_built.Mapping.EstimatorAt(width), _owner));
        }

        var segment = shelf[^1] = shelf[^1].For(_owner);
        _saturated += Width.IsSaturated(segment.Add(row), width) ? 1 : 0;
        Documents++;
        if (segment.Count == segment.Capacity)
        {
            segment.Slice(_built.BitFrequencies.Frequencies(width));
        }
    }

    public void Remove(long sequence, int size)
    {
        var shelf = Change(size);
        var (index, row) = Snapshot.Locate(CollectionsMarshal.AsSpan(shelf), sequence)
            ?? throw new InvalidOperationException($"The index has no row {sequence}.");
        var segment = shelf[index] = shelf[index].For(_owner);
        segment.Remove(row);
        _saturated -= Width.IsSaturated(segment.Counts(row).Popcount, segment.SketchBits) ? 1 : 0;
        Documents--;
    }

    /// <summary>The index with all changes so far. The draft can go on afterwards.</summary>
    public Snapshot Build()
    {
        if (!_hasChanges)
        {
            return _built;
        }

        var shelves = _built.Shelves.ToArray();
        for (var number = 0; number < shelves.Length; number++)
        {
            if (_changed[number] is { } shelf)
            {
                Compaction.Run(shelf, _owner);
                foreach (var segment in shelf)
                {
                    segment.Slice(_built.BitFrequencies.Frequencies(segment.SketchBits));
                }

                shelves[number] = [.. shelf];
                _changed[number] = null;
            }
        }

        _owner = new();
        _hasChanges = false;
        return _built = new(_built.Mapping, _built.BitFrequencies, shelves, Documents, _saturated);
    }

    private List<Segment> Change(int size)
    {
        var shelf = Shelf.Of(size);
        _hasChanges = true;
        return _changed[shelf] ??= [.. _built.Shelves[shelf]];
    }
}

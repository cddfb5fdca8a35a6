using System.Runtime.InteropServices;
using BinSketch.Index.Wide;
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
    /// <summary>
    /// The segments' worth of tail past which the writer seals one itself, which bounds the tail's memory.
    /// </summary>
    private const double MaxTailFill = 2;

    /// <summary>
    /// The tail that a writer's own searches put up with, since background merges do not reach its changes.
    /// </summary>
    private const double MaxSearchedTailFill = 2 * MergePolicy.SearchedTailFill;

    /// <summary>For each shelf, its segments if they have changed since the last snapshot was built.</summary>
    private readonly List<Segment>?[] _changed = new List<Segment>?[Shelf.Count];
    private Snapshot _built = basis;

    /// <summary>Marks the segments that no snapshot holds yet, and that may therefore be changed in place.</summary>
    private object _owner = new();

    /// <summary>A copy of the wide index, once it has changed since the last snapshot was built.</summary>
    private WideIndex? _wide;

    /// <summary>The share of a wide segment that this builder has added.</summary>
    private double _addedFill;
    private bool _hasChanges;
    private long _saturated = basis.Saturated;

    public Mapping Mapping => _built.Mapping;

    public long Documents { get; private set; } = basis.Documents;

    /// <summary>The row's sequence number must be above all that were added before.</summary>
    /// <param name="row">The document.</param>
    /// <param name="features">Needed if there is a wide index, which keeps them until it has sealed them.</param>
    public void Add(in IndexRow row, ulong[]? features = null)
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

        if (WideToChange() is { } wide)
        {
            wide.Add(new TailRow(row.Sequence, features!, row.Size + row.Terms.Length));
            _addedFill += WideSegment.Fill(1, row.Size + row.Terms.Length);
            if (wide.TailFill >= MaxTailFill)
            {
                Run(MergePolicy.SealTail(wide, absorbsSegments: false), reader: null);
            }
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
        WideToChange()?.Remove(sequence, size);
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
        _wide?.Activity.NoteWrite();
        _built = _built with
        {
            Shelves = shelves,
            Wide = _wide ?? _built.Wide,
            Documents = Documents,
            Saturated = _saturated,
        };
        _wide = null;
        return _built;
    }

    /// <summary>
    /// As <see cref="Build"/>, for a writer that searches its own changes: a long tail is sealed first.
    /// </summary>
    /// <param name="reader">Sees those changes.</param>
    public Snapshot BuildForSearch(IFeatureReader reader)
    {
        // A tail that was there before is the background's to seal, so a short write never waits for a merge.
        if (Build().Wide?.TailFill >= MaxSearchedTailFill && _addedFill >= MaxSearchedTailFill)
        {
            while (MergePolicy.Next(_built.Wide!, MergeDemand.Searching) is { } merge)
            {
                Run(merge, reader);
            }
        }

        return _built;
    }

    private void Run(Merge merge, IFeatureReader? reader)
    {
        var snapshot = Build();
        _built = snapshot.With(merge, WideSegmentBuilder.Build(snapshot, merge.Range, reader, CancellationToken.None));
    }

    private WideIndex? WideToChange() => _wide ??= _built.Wide?.Copy();

    private List<Segment> ShelfToChange(int size)
    {
        var shelf = Shelf.Of(size);
        _hasChanges = true;
        return _changed[shelf] ??= [.. _built.Shelves[shelf]];
    }
}

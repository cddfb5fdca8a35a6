using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>A document that is in no sealed segment yet.</summary>
/// <param name="Sequence">Its sequence number.</param>
/// <param name="Features">Its features.</param>
/// <param name="SetBits">The number of its features and filter terms.</param>
internal readonly record struct TailRow(long Sequence, ulong[] Features, int SetBits);

/// <summary>
/// The wide index of one snapshot: sealed segments over rising ranges of sequence numbers, and after them a tail of new
/// documents with their features. Only the builder that made a copy changes it, and only until it builds a snapshot.
/// </summary>
internal sealed class WideIndex(IEnumerable<LiveSegment> segments)
{
    /// <summary>An array's header, and its entry in the tail.</summary>
    private const int TailRowBytes = 48;

    private List<LiveSegment> _segments = [.. segments];
    private AppendOnly<TailRow> _tail = new();
    private AppendOnly<long> _deletedFromTail = new();

    /// <summary>Marks the deleted positions that no other version of the index holds.</summary>
    private object _owner = new();

    /// <summary>Shared by all versions of the index.</summary>
    public IndexActivity Activity { get; } = new();

    /// <summary>Each has a live document.</summary>
    public ReadOnlySpan<LiveSegment> Segments => CollectionsMarshal.AsSpan(_segments);

    /// <summary>By sequence number, deleted rows included.</summary>
    public ReadOnlySpan<TailRow> Tail => _tail.Span;

    /// <summary>The number of features and filter terms in the tail.</summary>
    public long TailSetBits { get; private set; }

    /// <summary>How many segments the tail would fill.</summary>
    public double TailFill => WideSegment.Fill(_tail.Count, TailSetBits);

    /// <summary>
    /// Whether every count is a true intersection, so that a search reads no features from the store.
    /// </summary>
    public bool IsExact => _segments.TrueForAll(entry => entry.Segment.Columns.Layout.IsExact);

    public long Bytes =>
        _segments.Sum(entry => entry.Segment.Bytes + (entry.Deleted?.Bytes ?? 0))
        + (sizeof(ulong) * TailSetBits)
        + ((long)TailRowBytes * _tail.Count);

    /// <summary>An index that can be changed without disturbing the readers of this one.</summary>
    public WideIndex Copy()
    {
        var copy = (WideIndex)MemberwiseClone();
        copy._segments = [.. _segments];
        copy._owner = new();
        return copy;
    }

    /// <summary>The sequence number must be above all before it. The features are kept, not copied.</summary>
    public void Add(TailRow row)
    {
        _tail.Add(row);
        TailSetBits += row.SetBits;
    }

    /// <summary>Counts a live document as deleted.</summary>
    public void Remove(long sequence, int size)
    {
        if (_tail.Count > 0 && sequence >= _tail[0].Sequence)
        {
            _deletedFromTail.Add(sequence);
            if (_deletedFromTail.Count == _tail.Count)
            {
                CutTail(long.MaxValue);
            }

            return;
        }

        var index = CollectionsMarshal.AsSpan(_segments).BinarySearch(new SegmentHolding(sequence));
        var entry = _segments[index];
        if (entry.Live == 1)
        {
            _segments.RemoveAt(index);
        }
        else
        {
            var deleted = entry.Deleted?.WritableBy(_owner) ?? new DeletedPositions(entry.Segment.Count, _owner);
            deleted.Add(entry.Segment.PositionOf(sequence, size));
            _segments[index] = entry with { Live = entry.Live - 1, Deleted = deleted };
        }
    }

    /// <summary>Finds the deleted documents of the segments that were loaded or installed with some.</summary>
    /// <param name="isLive">Takes a document's sequence number and size.</param>
    public void FindDeleted(Func<long, int, bool> isLive)
    {
        foreach (ref var entry in CollectionsMarshal.AsSpan(_segments))
        {
            var segment = entry.Segment;
            if (entry.Live == segment.Count || entry.Deleted is not null)
            {
                continue;
            }

            var deleted = new DeletedPositions(segment.Count, _owner);
            for (var position = 0; position < segment.Count; position++)
            {
                if (!isLive(segment.Sequences[position], segment.Sizes.At(position).Size))
                {
                    deleted.Add(position);
                }
            }

            entry = entry with { Deleted = deleted };
        }
    }

    /// <summary>
    /// Puts a merged segment in the place of its sources, whatever has been added or deleted since the merge was
    /// planned. It does nothing if another merge has taken some of those documents meanwhile.
    /// </summary>
    /// <param name="merge">What was merged.</param>
    /// <param name="merged">Null if no document of the range was live.</param>
    public void Install(Merge merge, WideSegment? merged)
    {
        var replaced = _segments.FindAll(entry => entry.Segment.Range.Overlaps(merge.Range));
        if (!replaced.TrueForAll(entry => merge.Sources.Contains(entry.Segment)))
        {
            return;
        }

        var live = replaced.Sum(entry => entry.Live) + CutTail(merge.Range.Last);
        _segments.RemoveAll(replaced.Contains);
        if (live > 0)
        {
            _segments.Insert(
                _segments.Count(entry => entry.Segment.Range.Last < merge.Range.First),
                new(merged!, live)
            );
        }
    }

    /// <summary>
    /// Takes the rows up to a sequence number out of the tail, and returns how many of them were live.
    /// </summary>
    private int CutTail(long last)
    {
        var rows = _tail;
        var deleted = _deletedFromTail;
        _tail = new();
        _deletedFromTail = new();
        TailSetBits = 0;
        foreach (var row in rows.Span)
        {
            if (row.Sequence > last)
            {
                Add(row);
            }
        }

        foreach (var sequence in deleted.Span)
        {
            if (sequence > last)
            {
                _deletedFromTail.Add(sequence);
            }
        }

        return rows.Count - _tail.Count - (deleted.Count - _deletedFromTail.Count);
    }

    /// <summary>Compares as equal to the segment whose range has the sequence number.</summary>
    private readonly struct SegmentHolding(long sequence) : IComparable<LiveSegment>
    {
        public int CompareTo(LiveSegment other) =>
            sequence.CompareTo(Math.Clamp(sequence, other.Segment.Range.First, other.Segment.Range.Last));
    }
}

using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;
using BinSketch.Index.Narrow;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Up to 16,384 documents of one shelf: their rows, and their sketches under the same row numbers. Only the builder
/// that owns a segment changes it, and a builder gives up its segments when it makes a snapshot of them.
/// </summary>
internal sealed class Segment(RowTable rows, SketchTable sketches, object? owner)
{
    private readonly object? _owner = owner;

    public RowTable Rows { get; } = rows;

    public SketchTable Sketches { get; } = sketches;

    public bool IsFull => Rows.Count == Sketches.Capacity;

    public long Bytes => Rows.Bytes + Sketches.Bytes;

    public static Segment Empty(Estimator estimator, object owner)
    {
        var sketches = new SketchTable(estimator);
        return new Segment(new RowTable(sketches.Capacity), sketches, owner);
    }

    public static Segment Read(CacheReader file)
    {
        var sketches = SketchTable.Read(file);
        return new(RowTable.Read(file, sketches.Capacity), sketches, owner: null);
    }

    public void Write(CacheWriter file)
    {
        Sketches.Write(file);
        Rows.Write(file);
    }

    /// <summary>This segment if the builder owns it, or else a copy that the builder may change.</summary>
    public Segment WritableBy(object owner) => _owner == owner ? this : new(Rows.Copy(), Sketches.Copy(), owner);

    /// <summary>Appends a row, and returns the popcount of its sketch.</summary>
    public int Add(in IndexRow row)
    {
        Rows.Add(row.Sequence, row.Id, row.Terms);
        return Sketches.Add(row.Size, row.Sketch);
    }

    /// <summary>Moves the whole blocks among the pending sketches into the columns, if there are any.</summary>
    public void Transpose(BitFrequencies frequencies)
    {
        if (Rows.Count / 64 == Sketches.Blocks)
        {
            return;
        }

        // A segment that was filled in one go, or is full, is unlikely to need more room soon.
        if (Sketches.Blocks == 0 || IsFull)
        {
            Rows.Trim();
            Sketches.Trim();
        }

        Sketches.Transpose(frequencies.At(Sketches.SketchBits));
    }

    /// <summary>Appends the live rows to another segment of the shelf, which has room for them.</summary>
    public void CopyLiveTo(Segment target)
    {
        var words = Sketches.RowWords;
        var block = new ulong[Sketches.Blocks > 0 ? 64 * words : 0];
        for (var row = 0; row < Rows.Count; row++)
        {
            var isTransposed = row < 64 * Sketches.Blocks;
            if (isTransposed && row % 64 == 0)
            {
                Sketches.Columns!.Read(row / 64, block);
            }

            if (!Rows.IsDeleted(row))
            {
                var sketch = isTransposed ? block.AsSpan(row % 64 * words, words) : Sketches.PendingSketch(row);
                var size = Sketches.Counts(row).Size;
                target.Add(
                    new(Rows.Sequences[row], Rows.Id(row), size, MemoryMarshal.AsBytes(sketch), Rows.Terms(row))
                );
            }
        }
    }
}

using System.Runtime.InteropServices;
using BinSketch.Scoring;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Up to 16,384 documents of one shelf, by sequence number. Whole blocks of 64 are sliced into columns; the rest lie
/// loose, row by row, so that a nearly empty shelf costs only its own sketches. Only the draft that owns a segment
/// changes it, and a segment in a snapshot has no owner any more.
/// </summary>
internal sealed class Segment(Estimator estimator, object owner)
{
    public const int MaxWords = 256;

    /// <summary>Wide sketches get shorter segments, so that none passes 32 MB unless one block does.</summary>
    private const int MaxBits = 1 << 28;

    private AppendOnly<long> _sequences = new();
    private AppendOnly<(int Size, int Popcount)> _counts = new();
    private AppendOnly<ulong> _loose = new();
    private Runs<byte> _ids = new();
    private Runs<ulong> _terms = new();
    private ulong[] _dead = [];
    private bool _sharesDead;

    public object Owner { get; private set; } = owner;

    public Estimator Estimator { get; } = estimator;

    public int SketchBits => Estimator.SketchBits;

    public int Capacity => 64 * Math.Clamp(MaxBits / 64 / SketchBits, 1, MaxWords);

    /// <summary>The rows, dead ones included.</summary>
    public int Count => _sequences.Count;

    public int Live { get; private set; }

    /// <summary>The number of blocks of 64 rows that are in <see cref="Columns"/>.</summary>
    public int Blocks { get; private set; }

    public Columns? Columns { get; private set; }

    public SegmentStats SegmentStats { get; private set; } = SegmentStats.None;

    /// <summary>A bit for each removed row; empty while there is none.</summary>
    public ReadOnlySpan<ulong> Dead => _dead;

    public ReadOnlySpan<long> Sequences => _sequences.Span;

    public long Bytes =>
        (Columns?.Data.Bytes ?? 0)
        + _sequences.Bytes
        + _counts.Bytes
        + _loose.Bytes
        + _ids.Bytes
        + _terms.Bytes
        + (8L * _dead.Length);

    private int RowWords => Width.Words(SketchBits);

    public (int Size, int Popcount) Counts(int row) => _counts[row];

    public ReadOnlySpan<byte> Id(int row) => _ids[row];

    public ReadOnlySpan<ulong> Terms(int row) => _terms[row];

    public bool IsDead(int row) => _dead.Length > 0 && (_dead[row >> 6] >> row & 1) != 0;

    /// <summary>The sketch of a row that is past the sliced blocks.</summary>
    public ReadOnlySpan<ulong> LooseSketch(int row) => _loose.Span.Slice((row - (64 * Blocks)) * RowWords, RowWords);

    /// <summary>This segment if the draft owns it, or else a copy that it may change.</summary>
    public Segment For(object owner)
    {
        if (Owner == owner)
        {
            return this;
        }

        var copy = (Segment)MemberwiseClone();
        copy.Owner = owner;
        copy._sharesDead = true;
        return copy;
    }

    /// <summary>Appends a loose row, and returns its popcount.</summary>
    public int Add(in IndexRow row)
    {
        var sketch = _loose.Extend(RowWords);
        sketch[^1] = 0;
        row.Sketch.CopyTo(MemoryMarshal.AsBytes(sketch));
        var popcount = Sketch.Common(sketch, sketch);
        _ids.Add(Count, row.Id);
        _terms.Add(Count, row.Terms);
        _counts.Add((row.Size, popcount));
        _sequences.Add(row.Sequence);
        SegmentStats = SegmentStats.With(row.Size, popcount, Estimator.Size(popcount));
        Live++;
        return popcount;
    }

    public void Remove(int row)
    {
        if (_sharesDead || _dead.Length == 0)
        {
            _dead = _dead.Length == 0 ? new ulong[Capacity / 64] : [.. _dead];
            _sharesDead = false;
        }

        _dead[row >> 6] |= 1UL << row;
        Live--;
    }

    /// <summary>Moves the whole blocks among the loose rows into the columns.</summary>
    public void Slice(Span<long> frequencies)
    {
        var blocks = Count / 64;
        if (blocks == Blocks)
        {
            return;
        }

        if (Columns is null || Columns.Stride < blocks)
        {
            Columns = Columns?.Grow(Blocks, Math.Clamp(Blocks * 3 / 2, blocks, Capacity / 64))
                ?? new(SketchBits, blocks);
        }

        var loose = _loose.Span;
        var sliced = (blocks - Blocks) * 64 * RowWords;
        Columns.Write(Blocks, loose[..sliced], frequencies);
        _loose = new();
        loose[sliced..].CopyTo(_loose.Extend(loose.Length - sliced));
        if (Blocks == 0 || Count == Capacity)
        {
            _sequences.Trim();
            _counts.Trim();
            _ids.Trim();
            _terms.Trim();
        }

        Blocks = blocks;
    }

    /// <summary>Appends the live rows to another segment of the shelf, which has room for them.</summary>
    public void CopyLiveTo(Segment target)
    {
        var block = new ulong[Blocks > 0 ? 64 * RowWords : 0];
        for (var row = 0; row < Count; row++)
        {
            if (row % 64 == 0 && row < 64 * Blocks)
            {
                Columns!.Read(row / 64, block);
            }

            if (!IsDead(row))
            {
                var sketch = row < 64 * Blocks ? block.AsSpan(row % 64 * RowWords, RowWords) : LooseSketch(row);
                target.Add(new(Sequences[row], Id(row), Counts(row).Size, MemoryMarshal.AsBytes(sketch), Terms(row)));
            }
        }
    }
}

using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;
using BinSketch.Scoring;
using BinSketch.Sketching;

namespace BinSketch.Index.Narrow;

/// <summary>
/// The sketches of a segment, which all have one width. Whole blocks of 64 are transposed into columns. The rest are
/// pending and lie row by row, so that a nearly empty segment costs only its own sketches.
/// </summary>
internal sealed class SketchTable(Estimator estimator)
{
    /// <summary>Wide sketches get shorter tables, so that none passes 32 MB unless one block does.</summary>
    private const int MaxBits = 1 << 28;

    private AppendOnly<(int Size, int Popcount)> _counts = new();
    private AppendOnly<ulong> _pending = new();

    public Estimator Estimator { get; } = estimator;

    public int SketchBits => Estimator.SketchBits;

    /// <summary>The most sketches that the table holds; a multiple of 64.</summary>
    public int Capacity => 64 * Math.Clamp(MaxBits / 64 / SketchBits, 1, Columns.MaxBlocks);

    public int Count => _counts.Count;

    /// <summary>The number of blocks of 64 rows that are in <see cref="Columns"/>.</summary>
    public int Blocks { get; private set; }

    /// <summary>Null until the first block is transposed.</summary>
    public Columns? Columns { get; private set; }

    public SegmentStats Stats { get; private set; } = SegmentStats.None;

    public long Bytes => (Columns?.Data.Bytes ?? 0) + _counts.Bytes + _pending.Bytes;

    /// <summary>The words that one sketch takes.</summary>
    public int RowWords => Width.Words(SketchBits);

    public static SketchTable Read(CacheReader file)
    {
        var table = new SketchTable(Estimator.At(file.Read<int>()))
        {
            _counts = AppendOnly<(int, int)>.Of(file.ReadArray<(int, int)>()),
            _pending = AppendOnly<ulong>.Of(file.ReadArray<ulong>()),
            Stats = file.Read<SegmentStats>(),
            Blocks = file.Read<int>(),
        };
        table.Columns = table.Blocks > 0 ? Columns.Read(file, table.SketchBits) : null;
        return table;
    }

    public void Write(CacheWriter file)
    {
        file.Write(SketchBits);
        file.WriteArray(_counts.Span);
        file.WriteArray(_pending.Span);
        file.Write(Stats);
        file.Write(Blocks);
        Columns?.Write(file);
    }

    /// <summary>The number of a row's features, and of the bits that they set.</summary>
    public (int Size, int Popcount) Counts(int row) => _counts[row];

    /// <summary>The sketch of a row that comes after the transposed blocks.</summary>
    public ReadOnlySpan<ulong> PendingSketch(int row) =>
        _pending.Span.Slice((row - (64 * Blocks)) * RowWords, RowWords);

    /// <summary>A table that can be changed without disturbing the readers of this one.</summary>
    public SketchTable Copy() => (SketchTable)MemberwiseClone();

    /// <summary>Appends a pending sketch, and returns its popcount.</summary>
    public int Add(int size, ReadOnlySpan<byte> sketch)
    {
        var words = _pending.Extend(RowWords);
        words[^1] = 0;
        sketch.CopyTo(MemoryMarshal.AsBytes(words));
        var popcount = Sketch.Common(words, words);
        _counts.Add((size, popcount));
        Stats = Stats.With(size, popcount, Estimator.Size(popcount));
        return popcount;
    }

    /// <summary>Moves the whole blocks among the pending sketches into the columns.</summary>
    /// <param name="frequencies">If not empty, gains the number of bits that each column was given.</param>
    public void Transpose(Span<long> frequencies)
    {
        var blocks = Count / 64;
        if (Columns is null)
        {
            Columns = new(SketchBits, blocks);
        }
        else if (Columns.Stride < blocks)
        {
            Columns = Columns.Grow(Blocks, Math.Clamp(Blocks * 3 / 2, blocks, Capacity / 64));
        }

        var pending = _pending.Span;
        var moved = (blocks - Blocks) * 64 * RowWords;
        Columns.Write(Blocks, pending[..moved], frequencies);
        _pending = new();
        pending[moved..].CopyTo(_pending.Extend(pending.Length - moved));
        Blocks = blocks;
    }

    /// <summary>Gives up the room that was kept for more sketches.</summary>
    public void Trim() => _counts.Trim();
}

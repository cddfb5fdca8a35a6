using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BinSketch.Index.Wide;

/// <summary>
/// The positions of a wide segment whose documents are deleted, laid out as a <see cref="Bitmap"/>. Snapshots share it,
/// so only its owner changes it.
/// </summary>
internal sealed class DeletedPositions
{
    private readonly byte[] _bitmap;
    private readonly object _owner;

    public DeletedPositions(int positions, object owner)
        : this(new byte[Bitmap.Blocks(positions) * Bitmap.BlockBytes], owner) { }

    private DeletedPositions(byte[] bitmap, object owner)
    {
        _bitmap = bitmap;
        _owner = owner;
    }

    public long Bytes => _bitmap.Length;

    /// <summary>Itself if it is this owner's, and else a copy that is.</summary>
    public DeletedPositions WritableBy(object owner) => owner == _owner ? this : new([.. _bitmap], owner);

    public void Add(int position) => Bitmap.Set(_bitmap, position);

    public bool Contains(int position) => Bitmap.Contains(_bitmap, position);

    /// <summary>How many of a column's documents are deleted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountIn(ColumnTable table, Column column)
    {
        if (!table.IsBitmap(column))
        {
            return CountIn(table.List(column));
        }

        var deleted = MemoryMarshal.Cast<byte, ulong>(_bitmap);
        var held = MemoryMarshal.Cast<byte, ulong>(table.Data.Slice(column.Offset, _bitmap.Length));
        var count = 0;
        for (var word = 0; word < deleted.Length; word++)
        {
            count += BitOperations.PopCount(deleted[word] & held[word]);
        }

        return count;
    }

    /// <summary>How many of some positions are deleted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountIn(ReadOnlySpan<ushort> positions)
    {
        var count = 0;
        foreach (var position in positions)
        {
            count += Contains(position) ? 1 : 0;
        }

        return count;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>Writes the columns of a <see cref="ColumnTable"/>, one partition of its set bits after another.</summary>
internal sealed class ColumnTableBuilder : IDisposable
{
    /// <summary>A key is read and written as eight bytes, which may reach past the last entry.</summary>
    private const int Padding = sizeof(ulong);

    private readonly PartitionedSetBits _setBits;
    private readonly ColumnLayout _layout;

    /// <summary>The offset of each bucket among the entries.</summary>
    private readonly int[] _bucketOffsets;
    private readonly NativeBuffer<byte> _entries;
    private readonly NativeBuffer<byte> _longColumns;
    private int _entryBytes;
    private int _longBytes;

    // The working memory of one partition.
    private PendingColumn[] _columns = [];
    private int[] _slots = [];
    private int[] _columnOfOne = [];

    private ColumnTableBuilder(PartitionedSetBits setBits, int positions)
    {
        _setBits = setBits;
        var layout = ColumnLayout.For(positions, setBits.Count, setBits.EstimateDistinct());
        _layout = layout with { BucketBits = Math.Max(layout.BucketBits, setBits.Bits) };
        _bucketOffsets = new int[_layout.Buckets + 1];

        // Both are upper bounds, and pages that are never written cost nothing.
        // A bitmap with its alignment takes at most seven bytes for each of its set bits.
        _entries = new(((_layout.KeyBytes + 1 + sizeof(ushort)) * setBits.Count) + Padding);
        _longColumns = new((7 * setBits.Count) + Bitmap.BlockBytes);
    }

    /// <param name="setBits">The segment's set bits.</param>
    /// <param name="positions">The number of its documents.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static ColumnTable Build(PartitionedSetBits setBits, int positions, CancellationToken cancellation)
    {
        using var builder = new ColumnTableBuilder(setBits, positions);
        for (var partition = 0; partition < setBits.Partitions; partition++)
        {
            cancellation.ThrowIfCancellationRequested();
            var columns = builder.Group(setBits.Hashes(partition), setBits.Positions(partition));
            builder.WriteEntries(partition, columns);
            builder.WritePositions(setBits.Positions(partition));
        }

        return builder.Finish();
    }

    public void Dispose()
    {
        _entries.Dispose();
        _longColumns.Dispose();
    }

    private static int AlignToLine(int offset) => (offset + Bitmap.BlockBytes - 1) & -Bitmap.BlockBytes;

    /// <summary>
    /// Finds the distinct columns of a partition with a hash table, and notes the column of each one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<PendingColumn> Group(ReadOnlySpan<ulong> hashes, ReadOnlySpan<ushort> positions)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        var slotBits = BitOperations.Log2((uint)hashes.Length) + 2;
        if (_slots.Length < 1 << slotBits)
        {
            _slots = new int[1 << slotBits];
            _columns = new PendingColumn[_slots.Length / 2];
            _columnOfOne = new int[_slots.Length / 2];
        }

        var slots = _slots.AsSpan(0, 1 << slotBits);
        slots.Fill(-1);
        var columns = _columns;
        var columnOfOne = _columnOfOne;
        var columnMask = _layout.ColumnBitsOf(ulong.MaxValue);
        var count = 0;
        for (var one = 0; one < hashes.Length; one++)
        {
            var bits = hashes[one] & columnMask;
            var slot = (int)((bits * GoldenRatio) >> (64 - slotBits));
            while (slots[slot] >= 0 && columns[slots[slot]].Bits != bits)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] < 0)
            {
                slots[slot] = count;
                columns[count++] = new() { Bits = bits, Cursor = -1 };
            }

            // Two features of one document that share a column set one bit.
            ref var column = ref columns[slots[slot]];
            var isRepeat = column.Cursor == positions[one];
            columnOfOne[one] = isRepeat ? -1 : slots[slot];
            column.Length += isRepeat ? 0 : 1;
            column.Cursor = positions[one];
        }

        return columns.AsSpan(0, count);
    }

    /// <summary>
    /// Lays the partition's buckets out, writes the keys, and points each column's cursor at its room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
#pragma warning disable CA1517 // The analyser misses what is written through a foreach ref.
    private void WriteEntries(int partition, Span<PendingColumn> columns)
#pragma warning restore CA1517
    {
        var layout = _layout;
        var bucketCount = layout.Buckets / _setBits.Partitions;
        var firstBucket = partition * bucketCount;
        var next = _slots.Length >= bucketCount ? _slots.AsSpan(0, bucketCount) : new int[bucketCount];
        next.Clear();
        foreach (ref var column in columns)
        {
            next[layout.BucketOf(column.Bits) - firstBucket] += layout.KeyBytes + 1 + column.PayloadBytes;
        }

        for (var bucket = 0; bucket < bucketCount; bucket++)
        {
            var bytes = next[bucket];
            next[bucket] = _entryBytes;
            _bucketOffsets[firstBucket + bucket] = _entryBytes;
            _entryBytes += bytes;
        }

        var entries = _entries.Span;
        foreach (ref var column in columns)
        {
            ref var entry = ref next[layout.BucketOf(column.Bits) - firstBucket];
            var length = column.IsInline ? (ulong)column.Length : 0;
            WriteLowBytes(
                entries[entry..],
                (column.Bits & layout.KeyMask) | (length << (8 * layout.KeyBytes)),
                layout.KeyBytes + 1
            );
            var payload = entry + layout.KeyBytes + 1;
            column.Cursor = column.IsInline ? payload : AllocateLongColumn(column.Length, entries[payload..]);
            entry = payload + column.PayloadBytes;
        }
    }

    /// <summary>Writes some bytes of a value with one store, and leaves the bytes after them as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLowBytes(Span<byte> target, ulong value, int bytes)
    {
        var kept = MemoryMarshal.Read<ulong>(target) & ~(ulong.MaxValue >> (64 - (8 * bytes)));
        MemoryMarshal.Write(target, kept | value);
    }

    /// <summary>
    /// Makes room for a column outside the buckets, writes the reference to it, and returns its offset.
    /// </summary>
    private int AllocateLongColumn(int length, Span<byte> reference)
    {
        var isBitmap = length >= _layout.MinBitmapLength;
        var offset = isBitmap ? AlignToLine(_longBytes) : _longBytes;
        _longBytes = offset + (isBitmap ? _layout.BitmapBytes : sizeof(ushort) * length);
        MemoryMarshal.Write(reference, offset);
        MemoryMarshal.Write(reference[sizeof(int)..], (ushort)(length - 1));
        return offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WritePositions(ReadOnlySpan<ushort> positions)
    {
        var entries = _entries.Span;
        var longColumns = _longColumns.Span;
        var minBitmapLength = _layout.MinBitmapLength;
        var columns = _columns;
        var columnOfOne = _columnOfOne;
        for (var one = 0; one < positions.Length; one++)
        {
            if (columnOfOne[one] < 0)
            {
                continue;
            }

            ref var column = ref columns[columnOfOne[one]];
            if (column.Length >= minBitmapLength)
            {
                Bitmap.Set(longColumns[column.Cursor..], positions[one]);
            }
            else
            {
                MemoryMarshal.Write((column.IsInline ? entries : longColumns)[column.Cursor..], positions[one]);
                column.Cursor += sizeof(ushort);
            }
        }
    }

    private ColumnTable Finish()
    {
        _bucketOffsets[^1] = _entryBytes;
        var entriesAt = sizeof(int) * _bucketOffsets.Length;
        var longColumnsAt = AlignToLine(entriesAt + _entryBytes + Padding);
        foreach (ref var offset in _bucketOffsets.AsSpan())
        {
            offset += entriesAt;
        }

        var data = AlignedWords.Uninitialized(AlignToLine(longColumnsAt + _longBytes) / sizeof(ulong));
        var bytes = MemoryMarshal.AsBytes(data.Span);

        // The padding is saved with the rest, and must not carry what the memory held before.
        bytes[(entriesAt + _entryBytes)..longColumnsAt].Clear();
        bytes[(longColumnsAt + _longBytes)..].Clear();
        MemoryMarshal.AsBytes(_bucketOffsets.AsSpan()).CopyTo(bytes);
        _entries.Span[.._entryBytes].CopyTo(bytes[entriesAt..]);
        _longColumns.Span[.._longBytes].CopyTo(bytes[longColumnsAt..]);
        return new(_layout, data, longColumnsAt);
    }

    private struct PendingColumn
    {
        /// <summary>The bits of its hashes that name it.</summary>
        public ulong Bits;
        public int Length;

        /// <summary>While it is counted, its last position; afterwards, where its next position is written.</summary>
        public int Cursor;

        public readonly bool IsInline => Length <= ColumnLayout.MaxInlineLength;

        public readonly int PayloadBytes => IsInline ? sizeof(ushort) * Length : ColumnLayout.ReferenceBytes;
    }
}

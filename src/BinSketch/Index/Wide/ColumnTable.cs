using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>The columns of a wide segment, in one block of memory that never changes.</summary>
/// <remarks>
/// The block starts with the offset of each bucket and of the last one's end. A bucket is a row of entries. An entry is
/// a key, a length byte and that many positions; or a key, a zero and a reference to a longer column. Longer columns
/// follow the buckets from <paramref name="longColumnsAt"/>, which their references count from.
/// </remarks>
internal sealed class ColumnTable(ColumnLayout layout, AlignedWords data, int longColumnsAt)
{
    /// <summary>The most columns that <see cref="CountLacking"/> takes.</summary>
    public const int LookUpBatch = 16;

    private readonly int _minBitmapLength = layout.MinBitmapLength;

    public ColumnLayout Layout { get; } = layout;

    public long Bytes => data.Bytes;

    public ReadOnlySpan<byte> Data => MemoryMarshal.AsBytes(data.Span);

    public static ColumnTable Read(CacheReader file) =>
        new(file.Read<ColumnLayout>(), AlignedWords.Read(file), file.Read<int>());

    public void Write(CacheWriter file)
    {
        file.Write(Layout);
        data.Write(file);
        file.Write(longColumnsAt);
    }

    public bool IsBitmap(Column column) => column.Length >= _minBitmapLength;

    /// <summary>The positions of a column that is no bitmap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ushort> List(Column column) =>
        MemoryMarshal.Cast<byte, ushort>(Data.Slice(column.Offset, sizeof(ushort) * column.Length));

    /// <summary>The positions of any column, rising.</summary>
    public ReadOnlySpan<ushort> Positions(Column column) => IsBitmap(column) ? ListBitmap(column) : List(column);

    /// <summary>Whether a column has a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Column column, int position)
    {
        if (IsBitmap(column))
        {
            return Bitmap.Contains(Data[column.Offset..], position);
        }

        return List(column).BinarySearch((ushort)position) >= 0;
    }

    /// <summary>
    /// How many of some columns lack a position. The lists are halved in step, so that their cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public int CountLacking(ReadOnlySpan<Column> columns, int position)
    {
        var bytes = Data;
        Span<Column> lists = stackalloc Column[LookUpBatch];
        var listCount = 0;
        var longest = 0;
        var holding = 0;
        foreach (var column in columns)
        {
            if (IsBitmap(column))
            {
                holding += Bitmap.Contains(bytes[column.Offset..], position) ? 1 : 0;
            }
            else if (column.Length > 0)
            {
                lists[listCount++] = column;
                longest = Math.Max(longest, column.Length);
            }
        }

        lists = lists[..listCount];
        for (; longest > 1; longest -= longest / 2)
        {
            foreach (ref var list in lists)
            {
                // Keeps the upper half if it starts at or before the position. A branch could not be predicted.
                var half = list.Length / 2;
                var upperHalf = MemoryMarshal.Read<ushort>(bytes[(list.Offset + (sizeof(ushort) * half))..]);
                var skipped = half & ((upperHalf - position - 1) >> 31);
                list = new(list.Offset + (sizeof(ushort) * skipped), list.Length - half);
            }
        }

        foreach (var list in lists)
        {
            holding += MemoryMarshal.Read<ushort>(bytes[list.Offset..]) == position ? 1 : 0;
        }

        return columns.Length - holding;
    }

    /// <summary>Starts to fetch the buckets of some hashes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrefetchBuckets(ReadOnlySpan<ulong> hashes)
    {
        var bytes = Data;
        var offsets = MemoryMarshal.Cast<byte, int>(bytes);
        var shape = Layout;
        foreach (var hash in hashes)
        {
            var bucket = shape.BucketOf(hash);
            Prefetching.Start(bytes, offsets[bucket]);
            Prefetching.Start(bytes, offsets[bucket + 1] - 1);
        }
    }

    /// <summary>Starts to fetch the offsets of the buckets of some hashes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PrefetchOffsets(ReadOnlySpan<ulong> hashes)
    {
        var bytes = Data;
        var shape = Layout;
        foreach (var hash in hashes)
        {
            Prefetching.Start(bytes, sizeof(int) * shape.BucketOf(hash));
        }
    }

    /// <summary>
    /// Finds the column of each hash. It goes over them in passes, so that their cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<ulong> hashes, Span<Column> columns)
    {
        var bytes = Data;
        var offsets = MemoryMarshal.Cast<byte, int>(bytes);
        var shape = Layout;
        for (var index = 0; index < hashes.Length; index++)
        {
            var bucket = shape.BucketOf(hashes[index]);
            columns[index] = new(offsets[bucket], offsets[bucket + 1] - offsets[bucket]);
        }

        foreach (var bucket in columns[..hashes.Length])
        {
            Prefetching.Start(bytes, bucket.Offset);
            Prefetching.Start(bytes, bucket.Offset + Math.Min(bucket.Length, 64));
        }

        for (var index = 0; index < hashes.Length; index++)
        {
            var bucket = columns[index];
            columns[index] = FindInBucket(bytes, bucket.Offset, bucket.Offset + bucket.Length, hashes[index], shape);
            Prefetching.Start(bytes, columns[index].Offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Column FindInBucket(ReadOnlySpan<byte> bytes, int entry, int end, ulong hash, ColumnLayout shape)
    {
        while (entry < end)
        {
            var key = MemoryMarshal.Read<ulong>(bytes[entry..]);
            int length = bytes[entry + shape.KeyBytes];
            var payload = entry + shape.KeyBytes + 1;
            if (((key ^ hash) & shape.KeyMask) == 0)
            {
                return length > 0 ? new(payload, length) : ReadReference(bytes[payload..]);
            }

            entry = payload + (length > 0 ? sizeof(ushort) * length : ColumnLayout.ReferenceBytes);
        }

        return default;
    }

    private ushort[] ListBitmap(Column column) =>
        [
            .. Enumerable
                .Range(0, Layout.Positions)
                .Where(position => Contains(column, position))
                .Select(position => (ushort)position),
        ];

    private Column ReadReference(ReadOnlySpan<byte> reference) =>
        new(
            longColumnsAt + MemoryMarshal.Read<int>(reference),
            MemoryMarshal.Read<ushort>(reference[sizeof(int)..]) + 1
        );
}

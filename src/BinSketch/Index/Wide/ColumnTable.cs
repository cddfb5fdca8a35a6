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

    public bool Contains(Column column, int position) =>
        IsBitmap(column)
            ? Bitmap.Contains(Data[column.Offset..], position)
            : WideKernel.Contains(List(column), position);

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
            WideKernel.Prefetch(bytes, bucket.Offset);
            WideKernel.Prefetch(bytes, bucket.Offset + Math.Min(bucket.Length, 64));
        }

        for (var index = 0; index < hashes.Length; index++)
        {
            var bucket = columns[index];
            columns[index] = FindInBucket(bytes, bucket.Offset, bucket.Offset + bucket.Length, hashes[index], shape);
            WideKernel.Prefetch(bytes, columns[index].Offset);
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

    private Column ReadReference(ReadOnlySpan<byte> reference) =>
        new(
            longColumnsAt + MemoryMarshal.Read<int>(reference),
            MemoryMarshal.Read<ushort>(reference[sizeof(int)..]) + 1
        );
}

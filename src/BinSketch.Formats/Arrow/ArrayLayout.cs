using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// Finds a row's value in the buffers of an array, as Arrow's columnar format lays them out. A position beyond a
/// buffer or a child throws.
/// </summary>
internal static class ArrayLayout
{
    public const int ViewBytes = 16;

    /// <summary>A view holds a value of up to this length itself.</summary>
    public const int MaxInlineBytes = 12;

    /// <summary>Whether the array's own bitmap says that the row is null.</summary>
    public static bool IsNull(this ArrayData data, int row) =>
        data.NullCount != 0 && data.HasValidity() && !BitUtility.GetBit(data.Buffers[0].Span, data.Offset + row);

    public static bool HasValidity(this ArrayData data) =>
        data.DataType is not (NullType or UnionType or RunEndEncodedType) && !data.Buffers[0].IsEmpty;

    public static bool HasLongOffsets(this ArrayData data) =>
        data.DataType is LargeStringType or LargeBinaryType or LargeListType or LargeListViewType;

    public static T Item<T>(this ArrayData data, int row, int buffer = 1)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(data.Buffers[buffer].Span)[data.Offset + row];

    /// <summary>The bytes of some rows of a type of fixed width.</summary>
    public static ReadOnlySpan<byte> Fixed(this ArrayData data, Run rows)
    {
        var width = ((FixedWidthType)data.DataType).BitWidth / 8;
        return data.Buffers[1].Span.Slice(checked((data.Offset + rows.Start) * width), checked(rows.Length * width));
    }

    /// <summary>An integer of any width, or the code of a dictionary's value.</summary>
    public static long Integer(this ArrayData data, int row) =>
        ((data.DataType as DictionaryType)?.IndexType ?? data.DataType).TypeId switch
        {
            ArrowTypeId.Int8 => data.Item<sbyte>(row),
            ArrowTypeId.UInt8 => data.Item<byte>(row),
            ArrowTypeId.Int16 => data.Item<short>(row),
            ArrowTypeId.UInt16 => data.Item<ushort>(row),
            ArrowTypeId.Int32 or ArrowTypeId.Date32 or ArrowTypeId.Time32 => data.Item<int>(row),
            ArrowTypeId.UInt32 => data.Item<uint>(row),
            _ => data.Item<long>(row),
        };

    /// <summary>The value of a string or binary type.</summary>
    public static ReadOnlySpan<byte> Bytes(this ArrayData data, int row)
    {
        if (data.DataType is not (StringViewType or BinaryViewType))
        {
            var extent = data.Extent(row);
            return data.Buffers[2].Span.Slice(extent.Start, extent.Length);
        }

        var view = data.Buffers[1].Span.Slice(checked((data.Offset + row) * ViewBytes), ViewBytes);
        var numbers = MemoryMarshal.Cast<byte, int>(view);
        var length = numbers[0];
        return length <= MaxInlineBytes
            ? view.Slice(sizeof(int), length)
            : data.Buffers.AsSpan(2)[numbers[2]].Span.Slice(numbers[3], length);
    }

    /// <summary>Where a list's items are in its child, or a string's bytes in its buffer.</summary>
    public static Run Extent(this ArrayData data, int row)
    {
        if (data.DataType is FixedSizeListType { ListSize: var size })
        {
            return new(checked((data.Offset + row) * size), size);
        }

        var start = OffsetAt(row, buffer: 1);
        var length = data.DataType is ListViewType or LargeListViewType
            ? OffsetAt(row, buffer: 2)
            : OffsetAt(row + 1, buffer: 1) - start;
        return start >= 0 && length >= 0 ? new(start, length) : throw new InvalidDataException("Its offsets fall.");

        int OffsetAt(int index, int buffer) =>
            data.HasLongOffsets() ? checked((int)data.Item<long>(index, buffer)) : data.Item<int>(index, buffer);
    }

    /// <summary>The child of a union that holds a row's value, and the value's place there.</summary>
    public static (int Child, int Row) Member(this ArrayData data, int row)
    {
        var type = (UnionType)data.DataType;
        var child = System.Array.IndexOf(type.TypeIds, data.Item<sbyte>(row, buffer: 0));
        return (child, type.Mode == UnionMode.Dense ? data.Item<int>(row) : data.Offset + row);
    }

    /// <summary>The run of a run-end encoded array in which a row lies.</summary>
    public static int RunOf(this ArrayData data, int row)
    {
        var ends = data.Children[0];
        var (low, high) = (0, ends.Length);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = ends.Integer(middle) > data.Offset + row ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public static void RequireRows(this ArrayData data, Run rows)
    {
        if (rows.Start < 0 || rows.End > data.Length)
        {
            throw new InvalidDataException("It points to a value that it does not have.");
        }
    }
}

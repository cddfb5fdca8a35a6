using System.Buffers;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// Copies some rows of an array of any type into a new one. The library has no such function. Its slices would keep
/// the bytes of the other rows in an output, and its concatenation repeats them for views and dense unions.
/// </summary>
internal static class ArraySelection
{
    /// <summary>The result shares only its dictionaries with the source.</summary>
    public static ArrayData Take(ArrayData data, List<Run> runs)
    {
        runs.ForEach(data.RequireRows);
        var length = runs.Sum(run => run.Length);
        switch (data.DataType)
        {
            case NullType:
                return new(data.DataType, length, nullCount: length, buffers: System.Array.Empty<ArrowBuffer>());
            case UnionType union:
                return TakeUnion(data, union, runs, length);
            case RunEndEncodedType:
                return TakeRuns(data, runs, length);
        }

        var hasNulls = length > 0 && data.NullCount != 0 && data.HasValidity();
        var validity = hasNulls ? TakeBits(data, buffer: 0, runs, length) : ArrowBuffer.Empty;
        var nulls = hasNulls ? length - BitUtility.CountBits(validity.Span, 0, length) : 0;
        (ArrowBuffer[] Buffers, ArrayData[]? Children) taken = data.DataType switch
        {
            BooleanType => ([TakeBits(data, buffer: 1, runs, length)], null),
            FixedWidthType => ([TakeFixed(data, runs)], null),
            StringViewType or BinaryViewType => (TakeViews(runs, row => data.IsNull(row) ? [] : data.Bytes(row)), null),
            StructType => ([], TakeOfEachChild(data, runs)),
            NestedType => TakeLists(data, runs),
            _ => (TakeBytes(data, runs, row => data.Bytes(row)), null),
        };
        ArrowBuffer[] buffers = [validity, .. taken.Buffers];
        return new(data.DataType, length, nulls, 0, buffers, taken.Children, data.Dictionary);
    }

    /// <summary>Gives other values to an array of strings that <see cref="Take"/> made. Its nulls stay.</summary>
    public static ArrayData WithValues(ArrayData data, Func<int, ReadOnlySpan<byte>> valueOf)
    {
        List<Run> all = [new(0, data.Length)];
        var values = data.DataType is StringViewType or BinaryViewType
            ? TakeViews(all, valueOf)
            : TakeBytes(data, all, valueOf);
        ArrowBuffer[] buffers = [data.Buffers[0], .. values];
        return new(data.DataType, data.Length, data.NullCount, 0, buffers);
    }

    /// <summary>A buffer of integers of a type's width, which they must fit.</summary>
    public static ArrowBuffer Integers(IEnumerable<long> values, IArrowType type)
    {
        var width = ((FixedWidthType)type).BitWidth / 8;
        var bytes = new ArrayBufferWriter<byte>();
        foreach (var value in values)
        {
            bytes.Write(MemoryMarshal.AsBytes([value])[..width]);
        }

        return new(bytes.WrittenMemory);
    }

    private static IEnumerable<int> RowsOf(List<Run> runs) =>
        runs.SelectMany(run => Enumerable.Range(run.Start, run.Length));

    private static void Append(List<Run> runs, Run next)
    {
        if (runs is [.., var last] && last.End == next.Start)
        {
            runs[^1] = last with { Length = next.End - last.Start };
        }
        else if (next.Length > 0)
        {
            runs.Add(next);
        }
    }

    private static ArrowBuffer Offsets(ArrayData data, IEnumerable<long> offsets) =>
        Integers(offsets, data.HasLongOffsets() ? Int64Type.Default : Int32Type.Default);

    private static ArrowBuffer TakeBits(ArrayData data, int buffer, List<Run> runs, int length)
    {
        var source = data.Buffers[buffer].Span[..BitUtility.ByteCount(data.Offset + data.Length)];
        var bits = new byte[BitUtility.ByteCount(length)];
        foreach (var (index, row) in RowsOf(runs).Index())
        {
            BitUtility.SetBit(bits, index, BitUtility.GetBit(source, data.Offset + row));
        }

        return new(bits);
    }

    private static ArrowBuffer TakeFixed(ArrayData data, List<Run> runs)
    {
        var bytes = new byte[runs.Sum(run => data.Fixed(run).Length)];
        var free = bytes.AsSpan();
        foreach (var run in runs)
        {
            data.Fixed(run).CopyTo(free);
            free = free[data.Fixed(run).Length..];
        }

        return new(bytes);
    }

    private static ArrowBuffer[] TakeBytes(ArrayData data, List<Run> runs, Func<int, ReadOnlySpan<byte>> valueOf)
    {
        List<long> offsets = [0];
        foreach (var row in RowsOf(runs))
        {
            offsets.Add(offsets[^1] + valueOf(row).Length);
        }

        var bytes = new byte[offsets[^1]];
        foreach (var (index, row) in RowsOf(runs).Index())
        {
            valueOf(row).CopyTo(bytes.AsSpan((int)offsets[index]));
        }

        return [Offsets(data, offsets), new(bytes)];
    }

    /// <summary>A view is a length and a short value, or a length, a prefix, a buffer and an offset there.</summary>
    private static ArrowBuffer[] TakeViews(List<Run> runs, Func<int, ReadOnlySpan<byte>> valueOf)
    {
        var views = new ArrayBufferWriter<byte>();
        var bytes = new ArrayBufferWriter<byte>();
        Span<byte> view = stackalloc byte[ArrayLayout.ViewBytes];
        foreach (var row in RowsOf(runs))
        {
            var value = valueOf(row);
            var isInline = value.Length <= ArrayLayout.MaxInlineBytes;
            view.Clear();
            MemoryMarshal.Write(view, value.Length);
            (isInline ? value : value[..sizeof(int)]).CopyTo(view[sizeof(int)..]);
            if (!isInline)
            {
                MemoryMarshal.Write(view[^sizeof(int)..], bytes.WrittenCount);
                bytes.Write(value);
            }

            views.Write(view);
        }

        return [new(views.WrittenMemory), new(bytes.WrittenMemory)];
    }

    private static ArrayData[] TakeOfEachChild(ArrayData data, List<Run> runs)
    {
        var shifted = runs.ConvertAll(run => run with { Start = data.Offset + run.Start });
        return System.Array.ConvertAll(data.Children, child => Take(child, shifted));
    }

    private static (ArrowBuffer[], ArrayData[]) TakeLists(ArrayData data, List<Run> runs)
    {
        List<Run> items = [];
        List<long> offsets = [0];
        foreach (var extent in RowsOf(runs).Select(row => data.Extent(row)))
        {
            Append(items, extent);
            offsets.Add(offsets[^1] + extent.Length);
        }

        ArrowBuffer[] buffers = data.DataType switch
        {
            FixedSizeListType => [],
            ListViewType or LargeListViewType =>
            [
                Offsets(data, offsets.SkipLast(1)),
                Offsets(data, offsets.Zip(offsets.Skip(1), (start, end) => end - start)),
            ],
            _ => [Offsets(data, offsets)],
        };
        return (buffers, [Take(data.Children[0], items)]);
    }

    private static ArrayData TakeUnion(ArrayData data, UnionType type, List<Run> runs, int length)
    {
        var ids = Integers(RowsOf(runs).Select(row => (long)data.Item<sbyte>(row, buffer: 0)), Int8Type.Default);
        if (type.Mode == UnionMode.Sparse)
        {
            return new(type, length, 0, 0, new[] { ids }, TakeOfEachChild(data, runs));
        }

        var members = System.Array.ConvertAll(data.Children, _ => new List<Run>());
        List<long> offsets = [];
        foreach (var (child, row) in RowsOf(runs).Select(row => data.Member(row)))
        {
            offsets.Add(members[child].Count);
            members[child].Add(new(row, 1));
        }

        ArrayData[] children = [.. data.Children.Zip(members, Take)];
        return new(type, length, 0, 0, new[] { ids, Offsets(data, offsets) }, children);
    }

    private static ArrayData TakeRuns(ArrayData data, List<Run> runs, int length)
    {
        List<Run> values = [];
        List<long> ends = [];
        foreach (var (index, value) in RowsOf(runs).Select(row => data.RunOf(row)).Index())
        {
            if (values is not [.., var last] || last.Start != value)
            {
                values.Add(new(value, 1));
                ends.Add(0);
            }

            ends[^1] = index + 1;
        }

        var endType = data.Children[0].DataType;
        var takenEnds = new ArrayData(
            endType,
            ends.Count,
            buffers: new[] { ArrowBuffer.Empty, Integers(ends, endType) }
        );
        ArrayData[] children = [takenEnds, Take(data.Children[1], values)];
        return new(data.DataType, length, 0, 0, System.Array.Empty<ArrowBuffer>(), children);
    }
}

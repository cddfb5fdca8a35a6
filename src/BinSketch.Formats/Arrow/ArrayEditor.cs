using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>Replaces strings in a column. A path has the numbers of the structs' fields that lead to them.</summary>
internal static class ArrayEditor
{
    public static bool CanEdit(IArrowType type, int[] path) =>
        path is [var child, .. var below]
            ? type is StructType parent && CanEdit(parent.Fields[child].DataType, below)
            : type is StringType or LargeStringType or StringViewType;

    /// <param name="data">As <see cref="ArraySelection.Take"/> gives it.</param>
    /// <param name="path">Leads to the strings.</param>
    /// <param name="numbers">The number that each of its rows has in the file, from 0.</param>
    /// <param name="edits">The new strings.</param>
    public static ArrayData Edit(ArrayData data, int[] path, long[] numbers, ColumnEdits edits)
    {
        if (path is [var child, .. var below])
        {
            ArrayData[] children = [.. data.Children];
            children[child] = Edit(children[child], below, numbers, edits);
            return new(data.DataType, data.Length, data.NullCount, 0, data.Buffers, children);
        }

        var edited = Enumerable
            .Range(0, data.Length)
            .Where(row => edits.Changes(numbers[row] + 1) && !data.IsNull(row))
            .ToDictionary(row => row, row => edits.Apply(numbers[row] + 1, data.Bytes(row)));
        return edited.Count == 0
            ? data
            : ArraySelection.WithValues(data, row => edited.TryGetValue(row, out var text) ? text : data.Bytes(row));
    }
}

using System.Buffers;
using System.Numerics;

namespace BinSketch.Index.Wide;

/// <summary>Puts a query's columns in the order of their lengths, to within a quarter.</summary>
internal static class ColumnOrder
{
    /// <summary>Four for each doubling of a length of up to 65,536.</summary>
    private const int Classes = 4 * 17;

    /// <param name="features">The features, in the order of the columns.</param>
    /// <param name="columns">Are sorted in place, shortest first.</param>
    /// <param name="sortedFeatures">Gets the features in the new order.</param>
    public static void Sort(ReadOnlySpan<ulong> features, Span<Column> columns, Span<ulong> sortedFeatures)
    {
        Span<int> starts = stackalloc int[Classes + 1];
        foreach (var column in columns)
        {
            starts[ClassOf(column.Length) + 1]++;
        }

        for (var index = 1; index < starts.Length; index++)
        {
            starts[index] += starts[index - 1];
        }

        var unsorted = ArrayPool<Column>.Shared.Rent(columns.Length);
        columns.CopyTo(unsorted);
        for (var index = 0; index < columns.Length; index++)
        {
            var slot = starts[ClassOf(unsorted[index].Length)]++;
            columns[slot] = unsorted[index];
            sortedFeatures[slot] = features[index];
        }

        ArrayPool<Column>.Shared.Return(unsorted);
    }

    private static int ClassOf(int length)
    {
        var shift = Math.Max(0, BitOperations.Log2((uint)length) - 2);
        return (4 * shift) + (length >> shift);
    }
}

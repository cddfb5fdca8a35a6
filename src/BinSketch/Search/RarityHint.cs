using System.Buffers;
using BinSketch.Index.Wide;

namespace BinSketch.Search;

/// <summary>How common a query's features were in one segment. It affects speed alone.</summary>
/// <param name="RarestFirst">The features.</param>
/// <param name="CountingCost">What counting all their columns costs, in nanoseconds for each document.</param>
/// <param name="PrefixDensity">
/// The share of the documents in each of the rarest columns, summed over as many as a match can lack and one more.
/// </param>
internal sealed record RarityHint(ulong[] RarestFirst, double CountingCost, double PrefixDensity)
{
    // Rough costs in nanoseconds: of a document's counter, of its bit in a bitmap, and of an entry of a list.
    private const double CounterCost = 0.05;
    private const double BitmapCost = 0.008;
    private const double ListCost = 0.7;

    /// <summary>Looks the features up in a segment.</summary>
    public static RarityHint Of(ColumnTable table, ReadOnlySpan<ulong> features, int misses)
    {
        var columns = ArrayPool<Column>.Shared.Rent(features.Length);
        table.Find(features, columns);
        var hint = Of(table, features, columns.AsSpan(0, features.Length), misses);
        ArrayPool<Column>.Shared.Return(columns);
        return hint;
    }

    /// <summary>Sorts the columns of the features into the order of <see cref="RarestFirst"/>.</summary>
    public static RarityHint Of(ColumnTable table, ReadOnlySpan<ulong> features, Span<Column> columns, int misses)
    {
        var rarestFirst = new ulong[columns.Length];
        ColumnOrder.Sort(features, columns, rarestFirst);

        double documents = table.Layout.Positions;
        var bitmaps = 0;
        var listed = 0L;
        var inPrefix = 0L;
        for (var index = 0; index < columns.Length; index++)
        {
            var column = columns[index];
            bitmaps += table.IsBitmap(column) ? 1 : 0;
            listed += table.IsBitmap(column) ? 0 : column.Length;
            inPrefix += index <= misses ? column.Length : 0;
        }

        var countingCost = CounterCost + (BitmapCost * bitmaps) + (ListCost * listed / documents);
        return new(rarestFirst, countingCost, inPrefix / documents);
    }

    /// <summary>
    /// How many columns to count beyond those that a match can lack. One would do; each further one divides the chance
    /// candidates by about the density.
    /// </summary>
    public int SpareColumns => PrefixDensity < 0.004 ? 3 : 1 + Math.Clamp(RarestFirst.Length / 16, 3, 64);
}

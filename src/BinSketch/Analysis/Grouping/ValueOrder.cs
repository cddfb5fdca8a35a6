using System.Globalization;
using System.Text;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Grouping;

/// <summary>Orders the values of a column or metadata key: as numbers if all are, and else by code point.</summary>
internal static class ValueOrder
{
    /// <summary>
    /// For each value, a number that rises with it and is equal for equal values; null for a missing or empty one.
    /// </summary>
    public static int?[] Ranks(IReadOnlyList<string?> values, CancellationToken cancellation)
    {
        string[] distinct = [.. values.OfType<string>().Where(value => value.Length > 0).Distinct()];
        var compare = ComparisonOf(distinct);
        var order = Sorting.Order(distinct.Length, compare, cancellation);
        Dictionary<string, int> rankOf = [];
        var rank = 0;
        for (var index = 0; index < order.Length; index++)
        {
            rank += index > 0 && compare(order[index - 1], order[index]) != 0 ? 1 : 0;
            rankOf.Add(distinct[order[index]], rank);
        }

        return [.. values.Select(value => string.IsNullOrEmpty(value) ? null : (int?)rankOf[value])];
    }

    /// <summary>Whether a value makes all values be ordered as text.</summary>
    public static bool IsText(string? value) => !string.IsNullOrEmpty(value) && NumberOf(value) is null;

    private static Comparison<int> ComparisonOf(string[] values)
    {
        var numbers = Array.ConvertAll(values, NumberOf);
        if (numbers.All(number => number is not null))
        {
            return (a, b) => numbers[a]!.Value.CompareTo(numbers[b]!.Value);
        }

        var texts = Array.ConvertAll(values, Encoding.UTF8.GetBytes);
        return (a, b) => texts[a].AsSpan().SequenceCompareTo(texts[b]);
    }

    /// <summary>The decimal tells apart what a double rounds together, such as times in nanoseconds.</summary>
    private static (double, decimal)? NumberOf(string value)
    {
        if (
            !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || !double.IsFinite(number)
        )
        {
            return null;
        }

        return (
            number,
            decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) ? exact : 0
        );
    }
}

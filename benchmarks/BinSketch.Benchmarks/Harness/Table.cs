namespace BinSketch.Benchmarks.Harness;

/// <summary>Prints a Markdown table, a row at a time.</summary>
internal static class Table
{
    public static void Start(string title, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n");
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Format))} |");

    /// <summary>Shows a number with three significant digits, or with all the digits before its point.</summary>
    public static string Format(object? cell) =>
        cell switch
        {
            double.NaN or null => "",
            double value => value.ToString($"N{DecimalPlaces(value)}", null),
            int or long => $"{cell:N0}",
            _ => $"{cell}",
        };

    private static int DecimalPlaces(double value)
    {
        if (value == 0)
        {
            return 0;
        }

        var magnitude = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return Math.Clamp(2 - magnitude, 0, 4);
    }
}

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

    /// <summary>Three significant digits, and every whole one.</summary>
    public static string Format(object? cell) =>
        cell switch
        {
            double.NaN or null => "",
            double value => value.ToString(
                $"N{(value == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 4))}",
                null
            ),
            int or long => $"{cell:N0}",
            _ => $"{cell}",
        };
}

using System.Globalization;
using Spectre.Console;

namespace BinSketch.Cli.Output;

/// <summary>Lays out rows. A screen gets rounded numbers, and a pipe every digit.</summary>
internal static class Tables
{
    public static string Line(object?[] row) => string.Join('\t', row.Select(cell => Printable.InPipe(TextOf(cell))));

    /// <summary>Cells are <see cref="Text"/>, which is never read as markup.</summary>
    public static Table Draw(string[] headings, List<object?[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        var shown = Enumerable
            .Range(0, headings.Length)
            .Where(i => rows.Count == 0 || rows.Exists(row => row[i] is not null))
            .ToList();
        foreach (var i in shown)
        {
            var numeric = rows.TrueForAll(row => row[i] is null or int or long or double);
            table.AddColumn(
                new TableColumn(new Text(headings[i], new Style(decoration: Decoration.Bold)))
                {
                    Alignment = numeric ? Justify.Right : Justify.Left,
                    NoWrap = numeric,
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(
                shown.Select(i => new Text(
                    row[i] switch
                    {
                        double number => number.ToString(
                            double.IsInteger(number) ? "0" : "0.000",
                            CultureInfo.InvariantCulture
                        ),
                        long count => count.ToString("N0", CultureInfo.InvariantCulture),
                        var other => Printable.OnScreen(TextOf(other)),
                    }
                ))
            );
        }

        return table;
    }

    private static string TextOf(object? cell) =>
        cell switch
        {
            Metadata metadata => Printable.Json(metadata.ToString()),
            bool flag => flag ? "true" : "false",
            Enum name => Wording.NameOf(name),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}

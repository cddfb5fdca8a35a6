using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>
/// The option that says which row names the columns. Rows count as a spreadsheet shows them: an empty line is a row,
/// and a line break inside a cell starts none.
/// </summary>
internal static class HeaderRow
{
    /// <summary>Throws if the option is out of range, or contradicts another.</summary>
    public static void Check(ImportOptions options)
    {
        if (options.HeaderRow < 1)
        {
            throw BinSketchException.Invalid(
                $"{Option("headerRow")} is {options.HeaderRow}, and rows are counted from 1. Correct it."
            );
        }

        if (options is { HeaderRow: not null, Header: false })
        {
            throw BinSketchException.Invalid(
                $"{Option("headerRow")} says where the header is, and {Option("header")} says that there is none. "
                    + $"Remove one of them."
            );
        }
    }

    /// <summary>The number of a row, given all the rows above it.</summary>
    public static long NumberOf(Row row, IEnumerable<Row> above) =>
        row.Line - above.Sum(other => other.LastLine - other.Line);

    /// <summary>The rows from the one with this number on. Throws if that row is empty, or past the end.</summary>
    /// <param name="rows">The rows that are not empty.</param>
    /// <param name="number">From 1.</param>
    public static IEnumerable<Row> From(IEnumerable<Row> rows, int number)
    {
        long breaksInCells = 0;
        long current = 0;
        foreach (var row in rows)
        {
            var isPassed = current >= number;
            current = row.Line - breaksInCells;
            breaksInCells += row.LastLine - row.Line;
            if (current > number && !isPassed)
            {
                throw BinSketchException.Invalid(
                    $"Row {number} is empty or a comment, so it cannot name the columns. Correct "
                        + $"{Option("headerRow")}: the next row with cells is row {current}."
                );
            }

            if (current >= number)
            {
                yield return row;
            }
        }

        if (current < number)
        {
            throw BinSketchException.Invalid(
                $"The table has no row {number}, as it ends with row {current}. Correct {Option("headerRow")}."
            );
        }
    }
}

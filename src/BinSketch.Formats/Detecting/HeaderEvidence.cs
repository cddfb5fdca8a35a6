using System.Text.RegularExpressions;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Judges whether a table's first row names its columns.</summary>
internal static partial class HeaderEvidence
{
    /// <summary>Wider tables are judged by their first columns.</summary>
    private const int MaxColumns = 200;

    private const int MinNumbers = 5;

    /// <summary>Returns true for a header, false for data, and null if the row could be either.</summary>
    public static bool? Of(TableSample table)
    {
        if (table.HasNamedColumns || table.HasRowNames || table.HasPositions)
        {
            return true;
        }

        return table.HoldsBits ? !TableSample.IsOfBits(table.Rows[table.Start]) : Of(table.Header, table.Body);
    }

    /// <summary>Whether the first row has a known name, or a name above numbers. Other signs may be chance.</summary>
    public static bool IsStrong(TableSample table) => table.HasNamedColumns || NamesNumbers(table.Header, table.Body);

    /// <summary>
    /// Whether names stand above columns of numbers. One odd value, such as a foreign postcode, is none.
    /// </summary>
    public static bool NamesNumbers(string[] header, List<Row> body)
    {
        var columns = ColumnsOf(header, body)
            .FindAll(column => !Prose.IsNumber(column.Name) && AreNumbers(column.Values));
        return columns is [_, _, ..] || (columns is [var only] && !IsOddValue(only.Name));
    }

    /// <summary>Whether a cell that is no number is still more likely a value than a name.</summary>
    public static bool IsOddValue(string cell) => Placeholders.Includes(cell) || Code().IsMatch(cell);

    /// <summary>Judges any row by the rows below it.</summary>
    public static bool? Of(string[] header, List<Row> body)
    {
        var columns = ColumnsOf(header, body);
        var everywhere = columns.SelectMany(column => column.Values).ToHashSet();
        var numbers = columns.Count(column => Prose.IsNumber(column.Name));
        var recursInOwnColumn = 4 * columns.Count(column => column.Values.Contains(column.Name)) >= columns.Count;
        var recursInBody = 2 * columns.Count(column => everywhere.Contains(column.Name)) > columns.Count;
        var isAllProse = columns.TrueForAll(column => column.Name.Length > 30 || Prose.IsSentence(column.Name));
        if (recursInOwnColumn || recursInBody || isAllProse)
        {
            return false;
        }

        // A name above a column of numbers outweighs the weaker signs below.
        if (NamesNumbers(header, body))
        {
            return true;
        }

        var hasSentenceAboveText = columns.Exists(column =>
            Prose.IsSentence(column.Name) && Prose.IsTextColumn(column.Name, column.Values)
        );
        if (numbers > 0 || hasSentenceAboveText)
        {
            return false;
        }

        // Values that repeat, and never equal the cell above them, suggest that the cell is a name.
        var withRepeats = columns.Count(column => column.Values.Distinct().Count() < column.Values.Count);
        return 2 * withRepeats >= columns.Count ? true : null;
    }

    /// <summary>In a long column, the first value may be a unit or an odd cell.</summary>
    private static bool AreNumbers(List<string> values) =>
        values.Count > 0 && values.Skip(values.Count > MinNumbers ? 1 : 0).All(Prose.IsNumber);

    /// <summary>Such as "EW4 7QT", "12a" or "&lt;5", and unlike "Q1" or "2024 sales".</summary>
    [GeneratedRegex(@"^(?!.*\p{L}{4})(\W*\d|.*\d.* .*\d)")]
    private static partial Regex Code();

    private static List<(string Name, List<string> Values)> ColumnsOf(string[] header, List<Row> body) =>
        [
            .. header
                .Take(MaxColumns)
                .Select((name, i) => (Name: name, Values: TableSample.Values(body, i)))
                .Where(column => column.Name.Length > 0),
        ];
}

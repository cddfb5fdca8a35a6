using System.Text.RegularExpressions;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Recognises the rows below a header that are no records. When in doubt, a row is a record.</summary>
internal static partial class RowKinds
{
    private const int MinRowsOfNumbers = 5;
    private const int MaxColumns = 200;

    /// <summary>The dashes below the header of a table in Markdown or from an SQL shell.</summary>
    public static bool IsRule(Row row) =>
        row.Cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-:+= ")) && row.Cells.Any(cell => cell.Length > 2);

    /// <summary>The line such as "(2 rows)" with which an SQL shell ends a table.</summary>
    public static bool IsRowCount(Row row) => row.FilledCells == 1 && RowCount().IsMatch(row[row.UsedWidth - 1]);

    public static bool IsTotal(Row row)
    {
        var filled = Array.FindAll(row.Cells, cell => cell.Length > 0);
        var words = Array.FindAll(filled, cell => !Amount().IsMatch(cell));
        if (words is not [var label])
        {
            return IsRowCount(row);
        }

        return RowCount().IsMatch(label)
            || (TotalLabel().IsMatch(label) && row.Cells.Length > 1 && (filled.Length > 1 || row[0] == label));
    }

    /// <summary>Whether a row holds the columns' units, the questions of a survey, or the names once more.</summary>
    public static bool DescribesColumns(Row row, string[] names, List<Row> below) =>
        row.Cells.Zip(names).All(pair => ColumnName.Same(pair.First, pair.Second))
        || IsUnitless(row, below)
        || IsWordsAboveNumbers(row, names, below);

    /// <summary>A row of units in which no column has one. A dash that the rows below use too is a value.</summary>
    private static bool IsUnitless(Row row, List<Row> below) =>
        row.Cells.All(cell => cell is "" or "-")
        && row.Cells.Count("-") > 1
        && below.Count >= MinRowsOfNumbers
        && !below.Exists(other => other.Cells.Contains("-"));

    /// <summary>
    /// Words in the columns of numbers are not enough, as a record may have a foreign postcode or a price "on request".
    /// The words must be units or types, or the row must show in another way that it is about the columns.
    /// </summary>
    private static bool IsWordsAboveNumbers(Row row, string[] names, List<Row> below)
    {
        var cells = Enumerable
            .Range(0, Math.Min(row.Cells.Length, MaxColumns))
            .ToLookup(column => HoldsNumbers(below, column), column => row[column]);
        var words = cells[true].Where(IsFilled).ToList();
        if (
            words is []
            || 2 * words.Count < cells[true].Count()
            || words.Exists(word => char.IsAsciiDigit(word[0]) || Prose.IsNumber(word))
        )
        {
            return false;
        }

        var hasOtherValues = cells[false].Any(cell => IsFilled(cell) && !Unit().IsMatch(cell));
        var units = words.Count(Unit().IsMatch);
        var areUnits = hasOtherValues ? units > 1 && 2 * units > words.Count : units > 0;
        var areLabels = !hasOtherValues && words.Distinct().Count() > 1 && !words.Exists(Prose.HasDigit);
        var repeatsNames = row.Cells.Zip(names).Count(pair => IsSpacedName(pair.First, pair.Second)) > 1;

        // Qualtrics writes a third row of these.
        var areImportIds = words.TrueForAll(word => word.StartsWith("{\"ImportId\"", StringComparison.Ordinal));
        return areUnits || areLabels || words.TrueForAll(NumberType().IsMatch) || repeatsNames || areImportIds;
    }

    private static bool HoldsNumbers(List<Row> rows, int column) =>
        TableSample.Values(rows, column) is { Count: >= MinRowsOfNumbers } values && values.TrueForAll(Prose.IsNumber);

    private static bool IsFilled(string cell) => cell.Length > 0 && !Placeholders.Includes(cell);

    private static bool IsSpacedName(string cell, string name) =>
        name.Length > 0 && ColumnName.Same(cell.Replace(" ", ""), name.Replace(" ", ""));

    [GeneratedRegex(
        @"^(\[[^\d\]][^\]]{0,19}\]|\([^\d)][^)]{0,7}\)|[%‰\p{Sc}]|°[CF]?|EUR|USD|GBP|CHF|pcs|ppm|ppb|rpm|bar|psi|deg\w*"
            + @"|years?|months?|days?|hours?|min|sec|lbs?|oz|ft|mph|percent|units?|count"
            + @"|([kMGcdhmµμun]?(m|g|s|l|L|h|Wh?|V|A|Hz|Pa|J|N|K|B|mol|cal)[²³23]?(/|$))+)$"
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"^(number|numeric|integer|decimal|real|double|(int|float)\d*)$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberType();

    [GeneratedRegex(@"^[\p{Sc}+\-(]{0,2} ?\d")]
    private static partial Regex Amount();

    [GeneratedRegex(
        @"^(((grand|overall|sub) ?)?(totals?|sum)|total (g[eé]n[eé]ral|geral)|totale|totaal|summe"
            + @"|gesamt(summe|ergebnis)?|suma|razem|итого|всего|合计|合計|总计|総計)\b[ :]*(\(.*\)|\d.*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();

    [GeneratedRegex(@"^(\(\d+ rows?( affected)?\)|total:? \d+ \w+)$", RegexOptions.IgnoreCase)]
    private static partial Regex RowCount();
}

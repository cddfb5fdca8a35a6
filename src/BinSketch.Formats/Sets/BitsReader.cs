using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Sets;

/// <summary>Reads categories as true or false, and a column of items as a string of 0 and 1.</summary>
internal sealed class BitsReader(IRecordReader inner) : ConvertingReader(inner)
{
    /// <summary>Whether a cell is written as programs write a bit.</summary>
    public static bool IsBit(string cell) =>
        cell is "0" or "1" or "0.0" or "1.0" or "t" or "f" or "T" or "F"
        || bool.TryParse(cell, out _)
        || IsNumpyBit(cell);

    /// <summary>
    /// Null if the cell is neither true nor false. Any number but zero is true, and a missing value false.
    /// </summary>
    public static bool? ValueOf(string? cell) =>
        cell switch
        {
            null or "" or "0" => false,
            "1" => true,
            _ => cell.Trim().ToUpperInvariant() switch
            {
                "TRUE" or "T" or "YES" or "Y" or "X" => true,
                "FALSE" or "F" or "NO" or "N" or "NA" or "NAN" or "NULL" or "?" or "" => false,
                var other => Words.IsNonZero(System.Text.Encoding.UTF8.GetBytes(other)),
            },
        };

    protected override ColumnRole RoleOf(ColumnRole role) =>
        role is ColumnRole.Category or ColumnRole.Items ? ColumnRole.Bits : role;

    protected override Document Convert(Document document) =>
        document with
        {
            Content = document.Content switch
            {
                { Categories: { } cells } => Content.FromTokens(cells.Where(IsTrue).Select(cell => cell.Key)),
                { Tokens: { } cells } => Content.FromBits(cells.Select(cell => IsTrue(new("the list", cell)))),
                { Text: { } text } => BitStrings.Parse(text),
                var other => other,
            },
        };

    /// <summary>NumPy's savetxt writes 1 as 1.000000000000000000e+00.</summary>
    private static bool IsNumpyBit(string cell) =>
        cell is ['0' or '1', '.', .., 'e', '+', '0', '0'] && !cell.AsSpan(2..^4).ContainsAnyExcept('0');

    private static bool IsTrue(KeyValuePair<string, string?> cell) =>
        ValueOf(cell.Value)
        ?? throw BinSketchException.Invalid(
            $"'{Excerpt.Of(cell.Value)}' in '{Excerpt.Of(cell.Key)}' is not 0, 1, true or false. Correct it, name "
                + $"the column in {Option("metadataColumns")}, or set {Set("categories", "true")}."
        );
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Sets;

/// <summary>Reads categories as true or false, and a column of items as a string of 0 and 1.</summary>
internal sealed class BitsReader(IRecordReader inner) : ConvertingReader(inner), IRecordReader
{
    /// <summary>The usual length of the first bit strings; 0 if the bits are named columns.</summary>
    private readonly int _length = UsualLength(inner);

    public FingerprintKind? Fingerprints => _length > 0 ? new((ulong)_length) : null;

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

    protected override Document Convert(Document document)
    {
        var bits = document.Content switch
        {
            { Categories: { } cells } => Content.FromTokens(cells.Where(IsTrue).Select(cell => cell.Key)),
            { Tokens: { } cells } => Content.FromBits(cells.Select(cell => IsTrue(new("the list", cell)))),
            { Text: { } text } => BitStrings.Parse(text),
            var other => other,
        };
        RequireLength(LengthOf(document.Content), _length);
        return document with { Content = bits };
    }

    /// <summary>Throws if a record has bits, and not as many as the others.</summary>
    private static void RequireLength(int length, int usual)
    {
        if (length > 0 && usual > 0 && length != usual)
        {
            throw BinSketchException.Invalid(
                $"The record has {length:N0} bits, and others have {usual:N0}. Keep fingerprints of one kind in a "
                    + "file, and check that a spreadsheet has not removed leading zeros."
            );
        }
    }

    private static int LengthOf(Content content) =>
        content.Text is { } text ? BitStrings.Length(text) : content.Tokens?.Length ?? 0;

    private static int UsualLength(IRecordReader reader) =>
        reader.Columns.Any(column => column.Role == ColumnRole.Category)
            ? 0
            : Sampling
                .Of(reader, CancellationToken.None)
                .CountBy(document => LengthOf(document.Content))
                .Where(count => count.Key > 0)
                .OrderByDescending(count => count.Value)
                .FirstOrDefault()
                .Key;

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

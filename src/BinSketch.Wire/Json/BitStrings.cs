using System.Buffers;

namespace BinSketch.Wire.Json;

/// <summary>Reads bit vectors that are written as text, such as "0101", "0 1 0 1" and "[0, 1, 0, 1]".</summary>
internal static class BitStrings
{
    private static readonly SearchValues<char> BitsAndSeparators = SearchValues.Create("01 ,\t\r\n");

    /// <summary>The number of bits; 0 if the text has anything but bits and what stands between them.</summary>
    public static int Length(ReadOnlySpan<char> text) => IsValid(text) ? text.Count('0') + text.Count('1') : 0;

    /// <summary>A bit that is written in another way, as 0 or 1. Any other text stays.</summary>
    public static string Digit(string bit) =>
        bit switch
        {
            "1.0" or "true" => "1",
            "0.0" or "false" => "0",
            _ => bit,
        };

    public static Content Parse(string text) =>
        IsValid(text)
            ? Content.FromBitVector(text.Where(char.IsAsciiDigit).Select(digit => digit == '1'), isText: true)
            : throw BinSketchException.Invalid(
                $"'{Excerpt.Of(text)}' is not a string of 0 and 1, such as 0101. Correct it."
            );

    private static bool IsValid(ReadOnlySpan<char> text) =>
        !text.Trim().Trim("[]").ContainsAnyExcept(BitsAndSeparators);
}

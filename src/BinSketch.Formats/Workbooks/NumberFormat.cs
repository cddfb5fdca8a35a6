using System.Globalization;
using System.Text.RegularExpressions;

namespace BinSketch.Formats.Workbooks;

/// <summary>
/// A cell's number format, as far as it says what the number is: a date, a time, or a code with leading zeros. What
/// only rounds or decorates a number is ignored, so that different values stay different.
/// </summary>
internal sealed partial class NumberFormat
{
    public static readonly NumberFormat General = new("General");

    private const int MaxCodeLength = 255;

    /// <summary>A time of day may run past midnight. A greater number that is shown as a time has a date.</summary>
    private const int MaxDaysOfATime = 366;

    private readonly bool _showsDate;
    private readonly bool _showsTime;
    private readonly bool _isDuration;
    private readonly string? _digitPattern;

    public NumberFormat(string code)
    {
        Code = code;
        var bounded = code.Length <= MaxCodeLength ? code : "";
        var symbols = Decorations().Replace(bounded, "").Split(';')[0].ToLowerInvariant();
        _isDuration = symbols.Contains('[');
        _showsTime = symbols.AsSpan().ContainsAny('h', 's');
        _showsDate = symbols.AsSpan().ContainsAny('d', 'y') || (symbols.Contains('m') && !_showsTime);
        _digitPattern = DigitPattern().Match(bounded) is { Success: true } pattern ? pattern.Groups[1].Value : null;
    }

    public string Code { get; }

    /// <summary>Whether the number counts days from the workbook's first day.</summary>
    public bool IsDate => _showsDate && !_isDuration;

    /// <summary>
    /// A format that a workbook names by its number alone. The dates and times among them depend on the reader's
    /// country, so ISO 8601 stands in for those.
    /// </summary>
    public static NumberFormat BuiltIn(int id) =>
        new(
            id switch
            {
                1 => "0",
                2 => "0.00",
                3 or 37 or 38 => "#,##0",
                4 or 39 or 40 => "#,##0.00",
                9 => "0%",
                10 => "0.00%",
                11 or 48 => "0.00E+00",
                22 or 77 => "yyyy-mm-dd hh:mm",
                46 or 79 => "[h]:mm:ss",
                (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => "hh:mm:ss",
                (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 74) or 81 => "yyyy-mm-dd",
                _ => "General",
            }
        );

    /// <summary>The number as text. A spreadsheet keeps 15 digits of a fraction.</summary>
    public string TextOf(double number, SerialDates dates)
    {
        var isTime = _showsDate
            ? number is >= 0 and < 1 && !dates.StartsIn1904
            : _showsTime && Math.Abs(number) < MaxDaysOfATime;
        if ((_isDuration || isTime) && SerialDates.DurationText(number) is { } duration)
        {
            return duration;
        }

        if ((_showsDate || _showsTime) && dates.DateText(number) is { } date)
        {
            return date;
        }

        if (!double.IsInteger(number) || Math.Abs(number) >= 1e18)
        {
            return number.ToString("G15", CultureInfo.InvariantCulture);
        }

        // The shortest digits that give the number, where binary digits would end 123456789012345000 in 4992.
        var shortest = number.ToString("R", CultureInfo.InvariantCulture);
        var whole = long.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture);
        return whole.ToString(_digitPattern, CultureInfo.InvariantCulture);
    }

    /// <summary>Literal text, padding, colours, conditions, locales and exponents, but not the [h] of hours.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[(?!(h+|m+|s+)\])[^\]]*\]|General|Standard|E[+-]
            """,
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Decorations();

    /// <summary>Several digits that start with 0, perhaps among literal text, as in 00000-0000.</summary>
    [GeneratedRegex(
        """
            ^(?:\[[^\]]*\])*((?:"[^"]*"|\\.|[ ()+-])*0(?:"[^"]*"|\\.|[ ()/-])*[0#](?:"[^"]*"|\\.|[0# ()/-])*)(?:;|$)
            """
    )]
    private static partial Regex DigitPattern();
}

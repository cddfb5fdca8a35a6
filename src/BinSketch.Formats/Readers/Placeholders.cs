using System.Collections.Frozen;

namespace BinSketch.Formats.Readers;

/// <summary>What programs and people write in a cell that has no value.</summary>
internal static class Placeholders
{
    /// <summary>R's mark for a missing value, which is also the code of Namibia and of North America.</summary>
    public const string NotAvailable = "NA";

    /// <summary>Leaves room for spaces around the longest placeholder.</summary>
    private const int MaxLength = 32;

    /// <summary>The letter case matters, as Nan is a name.</summary>
    private static readonly FrozenSet<string> Certain = FrozenSet.Create(
        StringComparer.Ordinal,
        (
            @"N/A n/a N/a N.A. n.a. <NA> #NA #N/A NaN nan -nan NaT NULL null (null) (NULL) <null> [NULL] \N "
            + "#NULL! #VALUE! #REF! #DIV/0! #NAME? #NUM! #NV #N/D"
        ).Split(' ')
    );

    /// <summary>These are also true values, such as the category None or the surname Null.</summary>
    private static readonly FrozenSet<string> Doubtful = FrozenSet.Create(
        StringComparer.Ordinal,
        [
            NotAvailable,
            .. "na NAN Null None none NONE (none) nil undefined unknown Unknown UNKNOWN missing MISSING (blank)".Split(
                ' '
            ),
            .. "N/D|n/d|k.A.|k. A.|TBD|#N/A N/A|Not available|not available|Not applicable|not applicable".Split('|'),
            .. "? . .. - -- --- – —".Split(' '),
        ]
    );

    /// <summary>Whether a cell may stand for a missing value.</summary>
    public static bool Includes(string? cell) =>
        cell is { Length: > 0 and <= MaxLength } && (Certain.Contains(cell.Trim()) || Doubtful.Contains(cell.Trim()));

    /// <summary>Whether a cell stands for a missing value, whatever its column holds.</summary>
    public static bool IsCertain(string cell) => cell.Length <= MaxLength && Certain.Contains(cell.Trim());
}

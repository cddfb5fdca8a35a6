using System.Buffers;
using System.Globalization;
using System.Text;
using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>Splits the cells of a column that holds lists.</summary>
/// <param name="sample">
/// Some of its cells, which show what stands between items that have no brackets around them.
/// </param>
internal sealed class ItemLists(IReadOnlyList<string> sample)
{
    private static readonly SearchValues<char> NumbersAndSpaces = SearchValues.Create("0123456789.- \r\n");

    private const string Separators = ";|,\n";

    private readonly char? _separator = SeparatorOf(sample);

    /// <summary>The separator that the most cells have; null if none has any.</summary>
    public static char? SeparatorOf(IReadOnlyList<string> cells)
    {
        var best = Separators.MaxBy(CellsWith);
        return CellsWith(best) > 0 ? best : null;

        int CellsWith(char separator) => cells.Count(cell => cell.Contains(separator, StringComparison.Ordinal));
    }

    /// <summary>Whether a cell is a list as JSON, Python, NumPy, R or PostgreSQL writes one.</summary>
    public static bool IsBracketed(string cell) => Inside(cell) is not null;

    public IEnumerable<string> Split(string cell)
    {
        IEnumerable<string> items = Inside(cell) is { } inside ? SplitInside(inside) : SplitJoined(cell);
        return items.Where(item => item.Length > 0).Select(UnicodeText.ToNfc);
    }

    private static string? Inside(string cell)
    {
        var text = cell.Trim();
        return text switch
        {
            "set()" or "frozenset()" or "character(0)" => "",
            ['[', .. var inside, ']'] when IsOneList(inside, '[', ']') => inside,
            ['{', .. var inside, '}'] => inside,
            ['(', .. var inside, ')']
                when inside is "" or ['\'' or '"' or (>= '0' and <= '9'), ..] && IsOneList(inside, '(', ')') => inside,
            ['c', '(', .. var inside, ')'] => inside,
            _ when text.StartsWith("frozenset({", StringComparison.Ordinal) && text is [.., '}', ')'] => text[
                "frozenset({".Length..^2
            ],
            _ => null,
        };
    }

    /// <summary>"[a];[b]" starts and ends as a list does, and is two items.</summary>
    private static bool IsOneList(string inside, char open, char close) =>
        inside is ['\'' or '"', ..]
        || inside.AsSpan().IndexOfAny(open, close) is var first && (first < 0 || inside[first] == open);

    /// <summary>Commas separate the items. NumPy writes none, and then white space does.</summary>
    private static List<string> SplitInside(string text)
    {
        var isNumpy = !text.AsSpan().ContainsAnyExcept(NumbersAndSpaces);
        List<string> items = [];
        var position = 0;
        while (position < text.Length)
        {
            if (text[position] == ',' || char.IsWhiteSpace(text[position]))
            {
                position++;
            }
            else if (text[position] is '"' or '\'' && TakeQuoted(text, ref position) is { } quoted)
            {
                items.Add(quoted);
            }
            else
            {
                var length = text.AsSpan(position).IndexOfAny(isNumpy ? " \r\n" : ",");
                var bare = text.Substring(position, length < 0 ? text.Length - position : length);
                position += bare.Length;
                items.Add(Bare(bare.Trim()));
            }
        }

        return items;
    }

    private static string Bare(string item) =>
        item switch
        {
            _ when item == "None" || Placeholders.IsCertain(item) => "",
            _ when item == "..." || item.StartsWith("... ", StringComparison.Ordinal) =>
                throw BinSketchException.Invalid(
                    "The list was shortened with '...' when it was written. Write the file again with whole lists, "
                        + "as tolist() gives."
                ),
            _ => item,
        };

    /// <summary>Returns null, and stays in place, if the quote is not closed: it is then an apostrophe.</summary>
    private static string? TakeQuoted(string text, ref int position)
    {
        var item = new StringBuilder();
        for (var i = position + 1; i < text.Length; i++)
        {
            if (text[i] == text[position])
            {
                position = i + 1;
                return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(item.ToString()));
            }

            item.Append(text[i] == '\\' && i + 1 < text.Length ? TakeEscape(text, ref i) : text[i]);
        }

        return null;
    }

    /// <summary>Moves from the backslash to the escape's last character.</summary>
    private static char TakeEscape(string text, ref int position)
    {
        position++;
        var digits = text[position] switch
        {
            'u' => 4,
            'x' => 2,
            _ => 0,
        };
        var hex = text.AsSpan(position + 1, Math.Min(digits, text.Length - position - 1));
        if (
            hex.Length == digits
            && ushort.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
        )
        {
            position += digits;
            return (char)code;
        }

        return Words.Unescape(text[position]);
    }

    private string[] SplitJoined(string cell) =>
        (_separator ?? SeparatorOf([cell])) is { } separator
            ? cell.Split(separator, StringSplitOptions.TrimEntries)
            : cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}

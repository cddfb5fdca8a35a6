using BinSketch.Wire.Json;

namespace BinSketch.Formats.Tables;

/// <summary>How a delimited file is cut into cells.</summary>
/// <param name="Delimiter">What separates cells.</param>
/// <param name="Quoted">Whether quotes enclose cells, as in RFC 4180. If not, they are ordinary characters.</param>
/// <param name="SkippedLines">Lines up to this one hold no rows.</param>
internal sealed record Dialect(char Delimiter, bool Quoted = true, long SkippedLines = 0)
{
    /// <summary>The delimiter of a file with one column: ASCII's unit separator, which text does not contain.</summary>
    public const char None = '\u001F';

    /// <summary>Whether a line that starts with "# " is a comment even if it has the delimiter in it.</summary>
    public bool CommentsMayHaveDelimiter { get; init; }

    public static char ParseDelimiter(string name) =>
        name.ToLowerInvariant() switch
        {
            "tab" or @"\t" => '\t',
            "space" => ' ',
            "comma" => ',',
            "semicolon" => ';',
            "pipe" => '|',
            [not ('"' or '\r' or '\n' or '\0')] when char.IsAscii(name[0]) => name[0],
            _ => throw BinSketchException.Invalid(
                $"'{Excerpt.Of(name)}' cannot be the 'delimiter'. Give tab, space, comma, semicolon, pipe, "
                    + "or one ASCII character other than a quote or a line break."
            ),
        };
}

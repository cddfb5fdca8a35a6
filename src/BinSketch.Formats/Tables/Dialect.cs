namespace BinSketch.Formats.Tables;

/// <summary>What a quote means in a delimited file.</summary>
internal enum Quoting
{
    /// <summary>Quotes enclose a cell, and one inside it is written twice, as in RFC 4180.</summary>
    Doubled,

    /// <summary>The same, but a backslash may escape a quote, the delimiter or itself.</summary>
    Backslash,

    /// <summary>A quote is an ordinary character.</summary>
    None,
}

/// <summary>How a delimited file is cut into cells.</summary>
/// <param name="Delimiter">What separates cells; empty for a file with one column.</param>
/// <param name="Quoting">What a quote means.</param>
/// <param name="SkippedLines">Lines up to this one hold no rows.</param>
internal sealed record Dialect(string Delimiter, Quoting Quoting = Quoting.Doubled, long SkippedLines = 0)
{
    /// <summary>Whether a line that starts with "# " is a comment even if it has the delimiter in it.</summary>
    public bool CommentsMayHaveDelimiter { get; init; }

    /// <summary>Whether a run of spaces is one delimiter, and none at either end of a line.</summary>
    public bool IsAligned { get; init; }

    public static string ParseDelimiter(string name) =>
        name.ToLowerInvariant() switch
        {
            "tab" or @"\t" => "\t",
            "space" => " ",
            "comma" => ",",
            "semicolon" => ";",
            "pipe" => "|",
            "::" => name,
            [not ('"' or '\r' or '\n' or '\0')] when char.IsAscii(name[0]) => name,
            _ => throw BinSketchException.Invalid(
                $"'{Excerpt.Of(name)}' cannot be the {Option("delimiter")}. Give tab, space, comma, semicolon, pipe, "
                    + $"::, or one ASCII character other than a quote or a line break."
            ),
        };

    public bool CanHold(string text) => Quoting != Quoting.None || !BreaksRow(text);

    /// <summary>A text as a cell, in quotes if they are asked for or needed.</summary>
    public string Spell(string text, bool inQuotes)
    {
        if (Quoting == Quoting.None)
        {
            return text;
        }

        var needsQuotes = BreaksRow(text) || text.Contains('"') || text != text.Trim() || text is ['#', ..];
        var escaped =
            Quoting == Quoting.Backslash
                ? text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)
                : text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return inQuotes || needsQuotes ? $"\"{escaped}\"" : escaped;
    }

    private bool BreaksRow(string text) => text.ContainsAny('\r', '\n') || text.Any(Delimiter.Contains);
}

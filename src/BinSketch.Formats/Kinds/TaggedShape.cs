using System.Text.RegularExpressions;
using BinSketch.Formats.Detecting;

namespace BinSketch.Formats.Kinds;

/// <summary>
/// Recognises an unknown tagged format by its shape: records that start with the same tag, and that have several tags
/// in common. The lines of a log or a dialogue have tags too, but not in such records.
/// </summary>
internal static partial class TaggedShape
{
    private const int MinCommonTags = 3;

    /// <summary>How many records prove the shape if no line stands between them.</summary>
    private const int MinAdjacentRecords = 3;

    /// <summary>The tags that the records have in common; empty if the lines do not have this shape.</summary>
    public static List<string> TagsOf(List<string> lines)
    {
        var tags = lines.ConvertAll(TagOf);
        var start = tags.FindIndex(tag => tag is not null);
        var unindented = lines.Where(line => line is [not (' ' or '\t'), ..] && !IsSeparator(line)).ToList();
        if (start < 0 || 3 * tags.Count(tag => tag is not null) < 2 * unindented.Count || IsInQuotes(lines, start))
        {
            return [];
        }

        var starts = Enumerable.Range(0, lines.Count).Where(i => tags[i] == tags[start]).ToList();
        var records = starts
            .Zip(starts.Skip(1).Append(lines.Count), (from, to) => tags[from..to].OfType<string>().ToList())
            .ToList();

        // The last record may go on after these lines.
        var whole = records.Count > 2 ? records[..^1] : records;
        var common = whole
            .SelectMany(record => record.Distinct())
            .CountBy(tag => tag)
            .Where(tag => 10 * tag.Value >= 8 * whole.Count)
            .Select(tag => tag.Key)
            .ToList();
        var areSetOff =
            records.Count > 1 && 10 * starts.Skip(1).Count(i => IsSeparator(lines[i - 1])) >= 9 * (starts.Count - 1);
        var areAlike =
            records.Count >= MinAdjacentRecords
            && !BareTag().IsMatch(lines[start])
            && whole.TrueForAll(record => record.Count <= 2 * common.Count)
            && 2 * unindented.Count(Prose.IsSentence) < unindented.Count;
        return common.Count >= MinCommonTags && (areSetOff || areAlike) ? common : [];
    }

    private static string? TagOf(string line) =>
        Tag().Match(line) is { Success: true } match && !LogLevel().IsMatch(match.Groups["tag"].Value)
            ? match.Groups["tag"].Value
            : null;

    private static bool IsSeparator(string line) => Separator().IsMatch(line);

    private static bool IsInQuotes(List<string> lines, int index) =>
        lines.Take(index).Sum(line => line.Count('"')) % 2 == 1;

    /// <summary>The start of "Name: x", "NAME:x", "name = x", "TI  - x", "%T x", "TI x" or "ENTRY  x".</summary>
    [GeneratedRegex(
        @"^((?<tag>\p{L}[\w./-]{0,30}( [\w-]{1,20}){0,2}) *:(\s|$)|(?<tag>[A-Z][A-Z-]{0,30})(:|=| *- )"
            + @"|(?<tag>\p{L}[\w.-]{0,30}) = |(?<tag>[%.#\\][A-Za-z0-9]{1,3}|[A-Z][A-Z0-9]{1,3}) "
            + "|(?<tag>[A-Z][A-Z_]{1,15})  )",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Tag();

    /// <summary>A code and a space may as well be the first item of a basket.</summary>
    [GeneratedRegex("^(#[A-Za-z0-9]+|[A-Z][A-Z0-9_]+) +[^-=: ]")]
    private static partial Regex BareTag();

    /// <summary>An empty line, punctuation, a record's number, a section's name, or a word for the end.</summary>
    [GeneratedRegex(@"^([^\w]*|<?\d+[.>]|\[[\w -]+\]|(ER|END|EOR)\b.{0,20})$", RegexOptions.ExplicitCapture)]
    private static partial Regex Separator();

    [GeneratedRegex(
        "^(trace|debug|info|notice|warn|warning|error|err|fatal|crit|critical|fail|dbug)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex LogLevel();
}

using System.Text;
using BinSketch.Features.Text;

namespace BinSketch.Features;

/// <summary>
/// Finds the paragraphs of a text. If a blank line stands between any two of its lines, blank lines separate its
/// paragraphs. Otherwise each line is one, unless the text was wrapped.
/// </summary>
internal static class Paragraphs
{
    /// <summary>What is shorter, such as a heading or a reply, often repeats without being a copy.</summary>
    public const int MinWords = 6;

    /// <summary>A longer line was not wrapped to fit a page.</summary>
    private const int MaxWrappedLine = 100;

    /// <summary>Each runs from the start of its first line to the end of its last, without the line break.</summary>
    public static List<Range> Of(string text)
    {
        var lines = LinesOf(text);
        var hasBlocks = lines.Skip(1).Any(line => line.FollowsBlank);
        var width = hasBlocks ? null : WrappedWidthOf(text, lines);
        List<Range> paragraphs = [];
        Range previous = default;
        foreach (var (line, followsBlank) in lines)
        {
            var continues =
                paragraphs.Count > 0
                && (hasBlocks ? !followsBlank : Continues(text.AsSpan(previous), text.AsSpan(line), width));
            if (continues)
            {
                paragraphs[^1] = paragraphs[^1].Start..line.End;
            }
            else
            {
                paragraphs.Add(line);
            }

            previous = line;
        }

        return paragraphs;
    }

    /// <summary>
    /// Whether a paragraph has enough words to be compared. A word starts at a letter, and in scripts without spaces
    /// two characters count as one.
    /// </summary>
    public static bool IsCompared(ReadOnlySpan<char> paragraph)
    {
        var halfWords = 0;
        var isInWord = false;
        foreach (var rune in paragraph.EnumerateRunes())
        {
            var kind = UnicodeTables.Instance[rune.Value].Kind;
            if (kind == CodePointKind.Unspaced)
            {
                halfWords++;
            }
            else if (kind == CodePointKind.Space)
            {
                isInWord = false;
            }
            else if (!isInWord && Rune.IsLetter(rune))
            {
                halfWords += 2;
                isInWord = true;
            }

            if (halfWords >= 2 * MinWords)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A text without some of its paragraphs. What stood before the first paragraph and after the last stays, and each
    /// other paragraph that stays is followed by the separator that followed it.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="isCut">One for each paragraph that is compared.</param>
    public static string Cut(string text, IReadOnlyList<bool> isCut)
    {
        var paragraphs = Of(text);
        if (paragraphs is [] || paragraphs.Count(range => IsCompared(text.AsSpan(range))) != isCut.Count)
        {
            throw BinSketchException.Invalid("The text changed while it was read. Try again.");
        }

        var rest = new StringBuilder(text.Length);
        var separator = ..paragraphs[0].Start;
        var compared = 0;
        foreach (var (index, paragraph) in paragraphs.Index())
        {
            if (IsCompared(text.AsSpan(paragraph)) && isCut[compared++])
            {
                continue;
            }

            rest.Append(text.AsSpan(separator)).Append(text.AsSpan(paragraph));
            separator = paragraph.End..(index + 1 < paragraphs.Count ? paragraphs[index + 1].Start : paragraph.End);
        }

        return rest.Append(text.AsSpan(paragraphs[^1].End)).ToString();
    }

    /// <summary>The lines that are not blank. A line ends at LF, CR LF or CR.</summary>
    private static List<(Range Line, bool FollowsBlank)> LinesOf(string text)
    {
        List<(Range, bool)> lines = [];
        var followsBlank = false;
        var start = 0;
        while (start < text.Length)
        {
            var length = text.AsSpan(start).IndexOfAny('\r', '\n');
            var end = length < 0 ? text.Length : start + length;
            var isBlank = text.AsSpan(start..end).IsWhiteSpace();
            if (!isBlank)
            {
                lines.Add((start..end, followsBlank));
            }

            followsBlank = isBlank;
            start = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }

        return lines;
    }

    /// <summary>The longest line of a text whose lines are all short and break a sentence; otherwise null.</summary>
    private static int? WrappedWidthOf(string text, List<(Range Line, bool FollowsBlank)> lines)
    {
        var width = 0;
        var breaksSentence = false;
        for (var index = 0; index < lines.Count && width <= MaxWrappedLine; index++)
        {
            var line = text.AsSpan(lines[index].Line);
            width = Math.Max(width, line.Length);
            breaksSentence |= index > 0 && BreaksSentence(text.AsSpan(lines[index - 1].Line), line);
        }

        return breaksSentence && width <= MaxWrappedLine ? width : null;
    }

    /// <summary>
    /// In a wrapped text, a paragraph ends only with a sentence, and only if the next line is indented or its first
    /// word would have fitted.
    /// </summary>
    private static bool Continues(ReadOnlySpan<char> line, ReadOnlySpan<char> next, int? wrappedWidth)
    {
        if (wrappedWidth is null)
        {
            return BreaksSentence(line, next);
        }

        var words = next.TrimStart();
        var firstWord = words.IndexOf(' ') is >= 0 and var space ? space : words.Length;
        var isIndented = next.Length - words.Length > line.Length - line.TrimStart().Length;
        var hadRoom = line.Length + 1 + firstWord <= wrappedWidth;
        return !EndsSentence(line) || !(isIndented || hadRoom);
    }

    private static bool BreaksSentence(ReadOnlySpan<char> line, ReadOnlySpan<char> next) =>
        line.Length <= MaxWrappedLine && !EndsSentence(line) && char.IsLower(next.TrimStart()[0]);

    private static bool EndsSentence(ReadOnlySpan<char> line) =>
        line.TrimEnd().TrimEnd("\"'”’)") is [.., '.' or '!' or '?'];
}

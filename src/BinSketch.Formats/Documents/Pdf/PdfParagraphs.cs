using System.Text.RegularExpressions;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// Joins a document's lines into paragraphs, also across columns and pages, and mends hyphenated words.
/// </summary>
internal sealed partial class PdfParagraphs
{
    private readonly List<PdfLine> _lines;
    private readonly PdfSpacing _spacing;

    /// <summary>The words and compounds that are written whole somewhere in the document.</summary>
    private readonly HashSet<string> _words = new(StringComparer.OrdinalIgnoreCase);

    private PdfParagraphs(List<PdfLine> lines, PdfSpacing spacing)
    {
        _lines = lines;
        _spacing = spacing;
        foreach (var (index, line) in lines.Index())
        {
            var words = Word().Matches(line.Text).Select(word => word.Value);
            var startsBroken = index > 0 && EndsInHyphen(lines[index - 1].Text);
            _words.UnionWith(words.Skip(startsBroken ? 1 : 0).SkipLast(EndsInHyphen(line.Text) ? 1 : 0));
        }
    }

    public static string Join(List<PdfPage> pages, PdfSpacing spacing) =>
        new PdfParagraphs([.. pages.SelectMany(page => page.Lines)], spacing).Join();

    public static bool EndsSentence(string line) =>
        line.AsSpan().TrimEnd("\"'”’»)]") is [.., '.' or '!' or '?' or ':' or '。' or '！' or '？' or '؟' or '।'];

    private static bool EndsInHyphen(string line) =>
        line is [.., var letter, '-' or '\u2010' or '\u00AD'] && char.IsLetterOrDigit(letter);

    /// <summary>Chinese and Japanese have no spaces between words, and break a line anywhere.</summary>
    private static bool IsUnspaced(char character) =>
        character is (>= '\u3000' and <= '\u9FFF') or (>= '\uFF00' and <= '\uFF9F');

    private string Join()
    {
        var text = new TextBuilder();
        foreach (var (index, line) in _lines.Index())
        {
            if (index == _lines.Count - 1 || EndsParagraph(index))
            {
                text.Append(line.Text);
                text.EndParagraph();
            }
            else
            {
                text.Append(WithJoint(line.Text, _lines[index + 1].Text));
            }
        }

        return text.ToString();
    }

    private bool EndsParagraph(int index)
    {
        var (line, next) = (_lines[index], _lines[index + 1]);
        var isSameSize = Math.Abs(line.Size - next.Size) < 0.15 * line.Size;
        if (isSameSize && EndsInHyphen(line.Text) && char.IsLower(next.Text[0]))
        {
            return false;
        }

        var drop = (line.Baseline - next.Baseline) / line.Size;
        var isBelow = drop > 0 && line.Overlaps(next);
        if (!isSameSize || (drop > (1.15 * _spacing.Pitch) + 0.1) || next.Text[0] is '•' or '\uF0B7')
        {
            return true;
        }

        // The lines around it show where its column ends.
        var right = Math.Max(
            isBelow ? next.Right : 0,
            index > 0 && _lines[index - 1].Overlaps(line) ? _lines[index - 1].Right : 0
        );
        var room = right - line.Right;
        if (!EndsSentence(line.Text))
        {
            return room > line.Width && !char.IsLower(next.Text[0]);
        }

        var firstWord = next.Width * (next.Text.Split(' ', 2)[0].Length + 1) / next.Text.Length;
        var isIndented = isBelow && next.Left - line.Left > 0.8 * line.Size;
        return isIndented || room > firstWord + line.Size;
    }

    /// <summary>The line as it is written before the next line of its paragraph.</summary>
    private string WithJoint(string line, string next)
    {
        if (EndsInHyphen(line))
        {
            return IsOneWord(line[..^1], next) ? line[..^1] : line;
        }

        var isTight = (IsUnspaced(line[^1]) && IsUnspaced(next[0])) || line is [.., not ' ', '—' or '–'];
        return isTight ? line : $"{line} ";
    }

    /// <summary>Whether the hyphen between two lines breaks a word, and is not that of a compound.</summary>
    private bool IsOneWord(string line, string next)
    {
        var head = LastLetters().Match(line).Value;
        var tail = FirstLetters().Match(next).Value;
        if (head is "" || tail is "")
        {
            return false;
        }

        var areWords = head.Length > 3 && tail.Length > 3 && _words.Contains(head) && _words.Contains(tail);
        var isCompound = areWords || char.IsUpper(tail[0]) || _words.Contains($"{head}-{tail}");
        return _words.Contains(head + tail) || !isCompound;
    }

    [GeneratedRegex(@"[\p{L}\p{M}]+(-[\p{L}\p{M}]+)*")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[\p{L}\p{M}]+")]
    private static partial Regex FirstLetters();

    [GeneratedRegex(@"[\p{L}\p{M}]+$", RegexOptions.RightToLeft)]
    private static partial Regex LastLetters();
}

using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Detecting;

/// <summary>Tells running text from names, codes and numbers.</summary>
internal static partial class Prose
{
    /// <summary>Frequent in sentences of several languages, and unlikely as items.</summary>
    private static readonly HashSet<string> FunctionWords = new(
        (
            "the of and is are was to in that with for this you not der und ist das nicht les une est que los "
            + "una del che"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly HashSet<string> TextNames = new(
        (
            "body content description review message comment sentence tweet abstract summary question answer "
            + "document"
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static string[] WordsOf(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A character of Chinese or Japanese counts as a word.</summary>
    public static int MedianWords(IEnumerable<string> texts)
    {
        int[] counts = [.. texts.Select(text => Word().Count(text)).Order()];
        return counts is [] ? 0 : counts[counts.Length / 2];
    }

    public static bool IsNumber(string text) =>
        text.Length < 40 && Words.IsNonZero(Encoding.UTF8.GetBytes(text)) is not null;

    /// <summary>
    /// Whether a text ends with a sentence's punctuation, or has four words in a row with a function word among them.
    /// </summary>
    public static bool IsSentence(string text)
    {
        var start = text[..Math.Min(text.Length, 1000)];
        return start.AsSpan().ContainsAny("。！？")
            || (
                text.AsSpan().TrimEnd("\"'”’») ") is [.., '.' or '!' or '?' or '…' or '।' or '؟']
                && start.Contains(' ', StringComparison.Ordinal)
            )
            || start
                .Split(',', ';', '\t', '|')
                .Select(WordsOf)
                .Any(words => words.Length >= 4 && words.Any(FunctionWords.Contains));
    }

    public static bool HasDigit(string text) => text.Any(char.IsAsciiDigit);

    public static bool IsTextName(string name) => TextNames.Contains(name);

    /// <summary>Whether a column is named as the text of a review or a post, whose title says little.</summary>
    public static bool IsPostName(string name) => name.ToLowerInvariant() is "body" or "review" or "comment";

    /// <summary>Whether a column holds free text, which would match nothing as a category.</summary>
    public static bool IsTextColumn(string name, IReadOnlyList<string> values)
    {
        if (values.Count == 0)
        {
            return false;
        }

        var words = values.Average(value => WordsOf(value[..Math.Min(value.Length, 1000)]).Length);
        return 2 * values.Distinct().Count() > values.Count
            ? words >= 4 || 2 * values.Count(IsSentence) >= values.Count || (words > 1 && IsTextName(name))
            : words >= 10;
    }

    [GeneratedRegex(@"[\u3040-\u9FFF]|[^\s\u3040-\u9FFF]+")]
    private static partial Regex Word();
}
